/* What a search is for. A goal says when the fight is over, and which moves matter; the board, the
 * transposition table and the search are the same for all. Each goal has a folder in goals/, and
 * its own struct, which starts with a Goal. */
#ifndef GOCONNECT_GOAL_H
#define GOCONNECT_GOAL_H

#include "capture.h"
#include "view.h"

enum { MOST_PLIES = 160 };

typedef struct Goal Goal;
struct Goal {
    /* The side that must make progress. The other may pass, and wins if a position repeats. */
    Colour prover;
    Colour ko_master;  /* who may retake a ko at once, while he has threats; VACANT for neither */
    bool waits_for_ko; /* whether the prover too may pass, while a ko bans him */
    ValueScale scale;

    /* Returns the side that has won, or VACANT. The mover also counts as the winner if he can end
     * the fight at once, and then that move is written to `finish`; else PASS is. */
    Colour (*winner)(Goal *, Tactics *, const Goban *, Colour mover, int *finish);

    /* Chooses the spots that the network sees and that may be played, and gives their features.
     * Returns false, and sees nothing, if the prover gives up. */
    bool (*view)(const Goal *, Tactics *, const Goban *, Colour mover, View *);
};

static inline Colour ko_master_in(const Goal *goal, const Goban *g) {
    return g->threats ? goal->ko_master : VACANT;
}

static inline bool is_banned(const Goal *goal, const Goban *g, int spot, Colour colour) {
    return spot == g->ko && spot != PASS && ko_master_in(goal, g) != colour;
}

#endif
