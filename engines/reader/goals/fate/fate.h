/* The goal of capturing some stones of the owner, the target. His opponent is the prover, and wins
 * once fewer than half of the target's spots hold a stone of the owner. */
#ifndef GOCONNECT_FATE_H
#define GOCONNECT_FATE_H

#include "reader/evaluator.h"

typedef struct {
    Goal goal;
    bool is_group; /* or one chain, which gets away with fewer liberties */
    int escape;    /* the liberties with which the target has got away */
    int kos;       /* counts the captures of a lone target that have made a ko */
    int size;
    int16_t target[MAX_POINTS];
} Fate;

/* With the usual liberties for an escape, and no ko master. */
void fate_goal(Fate *fate, const Goban *g, const int16_t *target, int size, bool is_group);

/* A stone of the chain that holds most of the target, or PASS if none of it is left. */
int main_chain(const Fate *fate, const Goban *g);

/* Whether the target is captured, and whether half of it is alive by Benson's test. */
bool is_taken(const Fate *fate, const Goban *g);
bool is_pass_alive(const Fate *fate, const Goban *g);

/* Whether it has got away: half of it stands in chains with so many liberties. */
bool has_escaped(const Fate *fate, const Goban *g);

/* Whether the owner, to play, can take back where his lone stone has just been captured. */
bool can_retake(const Fate *fate, const Goban *g);

/* Whether the capture of a lone target in atari is a ko or a snapback, or the mover may make it
 * one. */
bool is_bait(const Fate *fate, const Goban *g, Colour mover);

/* The goal's `view`, in features.c. */
bool fate_view(const Goal *goal, Tactics *tactics, const Goban *g, Colour mover, View *view);

#endif
