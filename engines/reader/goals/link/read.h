/* Can two chains be connected against best resistance? docs/reading.md says how it is decided. */
#ifndef GOCONNECT_READ_H
#define GOCONNECT_READ_H

#include "reader/estimate.h"

/* A ko is named for the side that wins it if neither side has a threat. */
typedef enum { UNKNOWN, CONNECTED, CUT, KO_FOR_OWNER, KO_FOR_OPPONENT } Verdict;

typedef struct {
    Verdict verdict;
    bool firm; /* the loser was denied no move */
    bool safe; /* where it is connected: the joined chain cannot then be captured */
    Set zone;  /* the spots that it has looked at */
    int length;
    int16_t line[MOST_PLIES + LONGEST_CAPTURE]; /* spots, the side to play first; PASS is a pass */
} Reading;

/* a and b are stones of the owner. Only a quick reading gives its zone. */
void read_link(const Network *network, const Goban *g, int a, int b, Colour to_play, Effort effort,
               Budget *budget, Reading *reading);

#endif
