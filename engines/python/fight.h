/* A fight, as the first four arguments of the reader's functions give it. */
#ifndef GOCONNECT_FIGHT_H
#define GOCONNECT_FIGHT_H

#include "glue.h"
#include "reader/evaluator.h"

typedef struct {
    const Network *network;
    Problem problem;
    int ko, owner_first;
    /* These are set by fight_set_up. */
    Grid grid;
    Goban goban;
    Colour mover;
    int16_t stone[MAX_POINTS]; /* the spots of the problem's stones */
} Fight;

/* Converters for "O&" in PyArg_ParseTuple. */
int fight_network(PyObject *capsule, void *network);
int fight_effort(PyObject *tuple, void *effort);

#define FIGHT_FORMAT "O&O&ip"
#define FIGHT_FIELDS(f) fight_network, &f.network, glue_problem, &f.problem, &f.ko, &f.owner_first

void fight_set_up(Fight *f);

/* A spot as a point, or -1 for a pass; and a list of spots as a tuple of those. */
static inline int16_t fight_point(const Fight *f, int spot) {
    return (int16_t)(spot == PASS ? -1 : grid_point(&f->grid, spot));
}
PyObject *fight_points(const Fight *f, int16_t *spots, int count); /* it overwrites the spots */

/* Returns a byte for each point: 255 in the zone, and 0 elsewhere. */
PyObject *fight_mask(const Fight *f, const Set *zone);

/* One PUCT search for training, with the result that goconnect/_native.pyi gives for `examine`. */
PyObject *fight_examine(Fight *f, Goal *goal, int visits, uint64_t seed, int progress);

#endif
