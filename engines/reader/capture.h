/* Can a chain that is short of liberties be captured? Ladders, and on request nets and races. */
#ifndef GOCONNECT_CAPTURE_H
#define GOCONNECT_CAPTURE_H

#include "goban.h"

enum { LONGEST_HUNT = 150 }; /* moves; a ladder across the largest board takes about 100 */

typedef struct {
    int liberties; /* a chain with more has escaped */
    int quiet;     /* how many of the attacker's moves in one line may be no atari */
    int nodes;     /* after so many, the chain counts as safe */
} Reach;

static const Reach LADDER = {2, 0, 200}, NETS = {3, 2, 250}, RACE = {4, 4, 20000};

/* Room for the search, and its result. */
typedef struct {
    int stone, liberties, nodes;
    Colour ko_master;
    Set played;                 /* every spot that a hunt has played, until the caller clears it */
    int move[LONGEST_HUNT + 1]; /* the first captures, escapes, or at least tries to */
    Goban ply[LONGEST_HUNT + 1];
} Hunt;

/* Whether the chain is captured, with `mover` to play. The ko master may retake a ko at once. */
bool hunt_captures(Hunt *hunt, const Goban *g, int stone, Colour mover, Colour ko_master,
                   Reach reach);

#endif
