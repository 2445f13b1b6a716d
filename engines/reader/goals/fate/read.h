/* Can these stones be captured? docs/fate.md says how it is decided. */
#ifndef GOCONNECT_FATE_READ_H
#define GOCONNECT_FATE_READ_H

#include "fate.h"
#include "reader/reading.h"

void read_fate(const Network *network, Fate *fate, const Goban *g, Colour to_play, Effort effort,
               Budget *budget, Reading *reading);

#endif
