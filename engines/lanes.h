/* The vector loops of the plain programme, in the best instruction set that the processor has.
 * A table is a cost for each spot of a grid, WALL in the padding. */
#ifndef GOCONNECT_LANES_H
#define GOCONNECT_LANES_H

#include "batch.h"

/* For a function that is compiled anew inside each instruction set's caller. */
#if defined(__GNUC__)
#define LOOP static inline __attribute__((always_inline))
#else
#define LOOP static inline
#endif
#if defined(_MSC_VER)
#define restrict __restrict
#endif

enum { NOWHERE = LANES - 1 }; /* a spot of the padding */

typedef struct {
    const char *name;
    /* Lowers each cost to a neighbour's plus its own weight, until every cost up to that of the
     * goal is final; the goal NOWHERE finishes them all. The spare table needs only its padding
     * set. */
    void (*spread)(const Grid *grid, int16_t *table, int16_t *spare, int goal);
    /* Lowers each cost to that of the two trees a and b meeting at the spot. */
    void (*merge)(const Grid *grid, int16_t *table, const int16_t *a, const int16_t *b);
    /* Answers up to ABREAST positions of a batch, in `room` of abreast_room bytes. Returns a bit
     * for each one whose costs are too high for it; those must be answered one at a time. */
    uint64_t (*abreast)(const Batch *batch, ptrdiff_t first, int some, void *room);
} Lanes;

/* The best set, or the named one if the processor has it. `name` may be NULL. */
const Lanes *lanes_choose(const char *name);

#endif
