/* The plain node-weighted Dreyfus-Wagner programme: a full table for every subset of terminals. */
#ifndef GOCONNECT_PLAIN_H
#define GOCONNECT_PLAIN_H

#include "budget.h"
#include "lanes.h"

enum {
    PLAIN_FEW_TERMINALS = 6,   /* so quick that no budget applies */
    PLAIN_MOST_TERMINALS = 16, /* 2^16 tables take about 90 MB on the largest board */
};

/* Whether plain_costs takes at most this much work. A few terminals fit any limit. */
bool plain_fits(const Grid *grid, int64_t limit);

/* These run to the end whatever the budget's limit; they stop only if it is aborted.
 * The grid has from 1 to PLAIN_MOST_TERMINALS terminals. */
void plain_tree(const Lanes *lanes, const Grid *grid, Budget *budget, Tree *tree);
void plain_costs(const Lanes *lanes, const Grid *grid, Budget *budget, int16_t *costs);

/* Tables of MAX_SPOTS: for the paths from one spot, and for the trees on two earlier tables. */
void plain_single(const Lanes *lanes, const Grid *grid, int16_t *costs, int spot);
void plain_join(const Lanes *lanes, const Grid *grid, int16_t *costs, const int16_t *a,
                const int16_t *b);

/* The moves between every two terminals, of which there may be any number. */
void plain_matrix(const Lanes *lanes, const Grid *grid, int16_t *matrix);

#endif
