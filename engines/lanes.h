/* The vector loops of the plain programme, in the best instruction set that the processor has.
 * A table is a cost for each spot of a grid, WALL in the padding. */
#ifndef GOCONNECT_LANES_H
#define GOCONNECT_LANES_H

#include "grid.h"

typedef struct {
    const char *name;
    /* Lowers each cost to a neighbour's plus its own weight, until nothing changes.
     * The spare table needs only its padding set. */
    void (*spread)(const Grid *grid, int16_t *table, int16_t *spare);
    /* Lowers each cost to that of the two trees a and b meeting at the spot. */
    void (*merge)(const Grid *grid, int16_t *table, const int16_t *a, const int16_t *b);
} Lanes;

/* The best set, or the named one if the processor has it. `name` may be NULL. */
const Lanes *lanes_choose(const char *name);

#endif
