/* Can a chain that is short of liberties be captured? Ladders, and on request nets and races. */
#ifndef GOCONNECT_CAPTURE_H
#define GOCONNECT_CAPTURE_H

#include "goban.h"
#include "params.h"

enum { LONGEST_CAPTURE = 150 }; /* moves; a ladder across the largest board takes about 100 */

/* Room for the search, and its result. */
typedef struct {
    int stone, liberties, nodes;
    Colour ko_master;
    Set played; /* every spot that a search has played, until the caller clears it */
    int move[LONGEST_CAPTURE + 1]; /* the first captures, escapes, or at least tries to */
    Goban ply[LONGEST_CAPTURE + 1];
} Tactics;

/* Whether the chain is captured, with `mover` to play. The ko master may retake a ko at once. */
bool can_capture(Tactics *tactics, const Goban *g, int stone, Colour mover, Colour ko_master,
                 CaptureLimits limits);

/* Whether the move on `spot` ran out of one atari into the next. */
bool is_ladder_step(const Goban *before, const Goban *after, int spot);

#endif
