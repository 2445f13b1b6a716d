/* Proofs of a fate, by iterative deepening on the AND/OR tree. They hold for every stone of the
 * target, whatever the loser plays and even if he wins every ko: all the stones are captured, or
 * all become pass-alive. */
#ifndef GOCONNECT_FATE_PROOF_H
#define GOCONNECT_FATE_PROOF_H

#include "fate.h"
#include "reader/reading.h"

/* Makes the reading firm if a short search proves it. On a cramped board every move is tried, and a
 * proof of the opposite corrects it. Elsewhere a capture must come by one atari after another, and
 * life by the first move. */
void prove_fate(Fate *fate, const Goban *g, Colour mover, Budget *budget, Reading *reading);

#endif
