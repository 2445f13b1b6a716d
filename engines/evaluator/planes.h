/* What the evaluator's network is told about a position. */
#ifndef GOCONNECT_PLANES_H
#define GOCONNECT_PLANES_H

#include "reader/capture.h"

/* The bits of a point. The owner of the Goban is the side to play. */
enum {
    ON_BOARD,
    OWN_STONE,
    OTHER_STONE,
    ONE_LIBERTY, /* and the next three for chains with two, three and four */
    KO_BAN = ONE_LIBERTY + 4,
    IN_LADDER,      /* a chain that a ladder takes */
    STARTS_LADDER,  /* an atari with which the side to play starts such a ladder */
    OWN_SELF_ATARI, /* a stone there would have one liberty, or none */
    OTHER_SELF_ATARI,
    IS_LEGAL, /* no plane: it only masks the policy */
};

/* Writes each point's bits, and the number of its block: its chain, or its empty region. Blocks are
 * numbered from 0. `tactics` is room for reading ladders. */
void planes_describe(const Grid *grid, const Goban *g, Tactics *tactics, int16_t *bits,
                     int16_t *blocks);

#endif
