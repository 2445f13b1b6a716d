/* The goal of making two chains one. Their owner is the prover, and his opponent the cutter. */
#ifndef GOCONNECT_LINK_H
#define GOCONNECT_LINK_H

#include "reader/evaluator.h"

typedef struct {
    Goal goal;
    int a, b;        /* a stone of each of the owner's two chains, the ends */
    int give_up;     /* the distance beyond which the link is lost */
    bool safely;     /* whether the owner loses after all if the joined chain can be captured */
    bool takes_miai; /* whether two shared liberties count as a win; a proof plays them out */
    int unsafe;      /* counts the positions that he has lost in that way */
} Link;

/* With the usual distance for giving up, no ko master, and no demand for safety. */
Link link_goal(const Goban *g, int a, int b);

static inline bool is_one_chain(const Link *link, const Goban *g) {
    return g->head[link->a] == g->head[link->b];
}

static inline bool is_captured(const Link *link, const Goban *g) {
    return !g->colour[link->a] || !g->colour[link->b];
}

/* The goal's `view`, in features.c. */
bool link_view(const Goal *goal, Tactics *tactics, const Goban *g, Colour mover, View *view);

/* The spots on and beside the moves that mattered to a search, and the paths between the ends. */
Set link_zone(const Link *link, const Goban *g, Set mattered);

#endif
