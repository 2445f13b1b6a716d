/* Many positions of one size, each with the same number of named stones. */
#ifndef GOCONNECT_BATCH_H
#define GOCONNECT_BATCH_H

#include <stddef.h>

#include "grid.h"

enum {
    ABREAST = 64,            /* positions that are solved side by side, one in each vector lane */
    ABREAST_FEWEST = 8,      /* below this, one at a time is quicker */
    ABREAST_MOST_STONES = 6, /* each one doubles the tables */
};

typedef struct {
    const int8_t *boards;   /* [n][rows * cols] of 1, -1 and 0 */
    const uint16_t *stones; /* [n][count] of points; each counts as an own stone */
    const int8_t *owns;     /* [n] of 1 and -1 */
    int16_t *out;           /* [n][rows * cols] costs, or [n] moves */
    int cols, rows, count;
    bool costs;
} Batch;

/* The bytes that solving side by side needs: the weights, a table for each subset, and slack. */
static inline size_t abreast_room(const Batch *batch) {
    return (size_t)(batch->cols * batch->rows * (1 << batch->count) + 1) * ABREAST;
}

#endif
