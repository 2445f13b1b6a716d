/* One best-first search, for as long as its result is in doubt, and its main line. */
#ifndef GOCONNECT_ESTIMATE_H
#define GOCONNECT_ESTIMATE_H

#include "bestfirst.h"

/* How hard a search tries. goconnect/solvers/reader.py has the values. */
typedef struct {
    int first, last; /* the visits to start and to end with */
    float sure;      /* the doubt at which the first ones are enough */
    float sharpness; /* as in a Judge */
    int quick;       /* whether a line has only its first move, and nothing is proved */
} Effort;

typedef struct {
    Colour winner;
    float doubt; /* from 0 to 0.5 */
    int length;
    int16_t line[MOST_PLIES];
} Estimate;

/* Searches under the judge's rules. Returns false if the budget ran out. */
bool estimate_link(Web *web, Judge *judge, const Goban *g, Colour mover, Effort effort,
                   Estimate *estimate);

#endif
