/* Can two chains be connected against best resistance? docs/reading.md says how it is decided. */
#ifndef GOCONNECT_READ_H
#define GOCONNECT_READ_H

#include "reader/estimate.h"
#include "reader/reading.h"

/* a and b are stones of the owner. Only a quick reading gives its zone. */
void read_link(const Network *network, const Goban *g, int a, int b, Colour to_play, Effort effort,
               Budget *budget, Reading *reading);

/* Whether a short search proves the winner of a reading that `may_be_firm`. Few callers ask, and it
 * takes longer than most readings do. */
bool prove_link(const Network *network, const Goban *g, int a, int b, Colour to_play, Effort effort,
                Colour winner, Budget *budget);

#endif
