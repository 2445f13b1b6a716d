/* One best-first search, for as long as its result is in doubt, and its main line. */
#ifndef GOCONNECT_ESTIMATE_H
#define GOCONNECT_ESTIMATE_H

#include "bestfirst.h"

typedef struct {
    Colour winner;
    float doubt; /* from 0 to 0.5 */
    int length;
    int16_t line[MOST_PLIES];
} Estimate;

/* Searches under the judge's rules. Returns false if the budget ran out. A quick search gives up
 * sooner, and its line has only the first move. */
bool estimate_link(Web *web, Judge *judge, const Goban *g, Colour mover, bool quick,
                   Estimate *estimate);

#endif
