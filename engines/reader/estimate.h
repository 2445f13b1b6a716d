/* One best-first search, for as long as its result is in doubt, and its main line. */
#ifndef GOCONNECT_ESTIMATE_H
#define GOCONNECT_ESTIMATE_H

#include "puct.h"

typedef struct {
    Colour winner;
    float doubt; /* from 0 to 0.5 */
    int length;
    int16_t line[MOST_PLIES];
} Estimate;

/* Whether the search so far, and the network alone, both leave next to no doubt. */
bool is_plain(Puct *puct);

/* Searches for the evaluator's goal. Returns false if the budget ran out. */
bool estimate_fight(Puct *puct, Evaluator *evaluator, const Goban *g, Colour mover, Effort effort,
                    Estimate *estimate);

#endif
