/* Can two chains be connected against best resistance? */
#ifndef GOCONNECT_READ_H
#define GOCONNECT_READ_H

#include "search.h"

/* A ko is named for the side that wins it if neither side has a threat. */
typedef enum { UNKNOWN, CONNECTED, CUT, KO_FOR_OWNER, KO_FOR_CUTTER } Verdict;

typedef struct {
    Verdict verdict;
    bool firm; /* the horizon denied the loser no move */
    int length;
    int16_t line[MOST_PLIES]; /* spots, the side to play first; PASS is a pass */
} Reading;

/* Prepares the reading of a link; a and b are spots of different chains of the owner. */
void read_prepare(Search *search, const Goban *g, int a, int b, Budget *budget);

/* Deepens until the result is firm, or `effort` nodes are spent beyond the least horizon.
 * The table stays for the caller to free. */
Outcome read_deeply(Search *search, Colour to_play, Colour ko_master, int effort, Reading *reading);

/* The whole reading, ko included. */
void read_link(const Goban *g, int a, int b, Colour to_play, Budget *budget, Reading *reading);

#endif
