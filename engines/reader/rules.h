/* The game of connecting two chains: who has won, and which moves are legal. */
#ifndef GOCONNECT_RULES_H
#define GOCONNECT_RULES_H

#include "capture.h"

enum {
    MOST_PLIES = 160,
    PLAIN_AFTER = 7, /* moves after which a main line that ends in a cut stops, but for a ladder */
};

typedef struct {
    int a, b;         /* a stone of each of the owner's two chains, the ends */
    int give_up;      /* the distance beyond which the link is lost */
    Colour ko_master; /* who may retake a ko at once; VACANT for neither */
    bool safely;      /* whether the owner loses after all if the joined chain can be captured */
} Rules;

static inline bool is_one_chain(const Rules *r, const Goban *g) {
    return g->head[r->a] == g->head[r->b];
}

static inline bool is_captured(const Rules *r, const Goban *g) {
    return !g->colour[r->a] || !g->colour[r->b];
}

static inline bool is_banned(const Rules *r, const Goban *g, int spot, Colour colour) {
    return spot == g->ko && spot != PASS && r->ko_master != colour;
}

/* The usual distance beyond which a link is lost. */
int rules_give_up(const Goban *g, int a, int b);

/* Whether a move of the cutter ran out of one atari into the next. */
bool is_ladder_step(const Goban *before, const Goban *after, int spot);

/* Returns the side that has won, or VACANT. The mover also counts as the winner if he can end the
 * game at once, and then that move is written to `finish`; else PASS is. */
Colour rules_winner(const Rules *rules, Hunt *hunt, const Goban *g, Colour mover, int *finish);

#endif
