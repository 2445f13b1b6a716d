/* The network's value and policy for a position, under one goal. */
#ifndef GOCONNECT_EVALUATOR_H
#define GOCONNECT_EVALUATOR_H

#include "budget.h"
#include "goal.h"
#include "network.h"

typedef struct {
    int spot;
    float prior;
} Move;

typedef struct {
    float value; /* the chance that the prover wins */
    int count;
    Move move[MAX_POINTS + 1]; /* the legal moves in view, in no order, and a pass */
} Evaluation;

/* All that a reading needs besides its position. */
typedef struct {
    Scratch scratch;
    const Network *network;
    Goal *goal;
    Budget *budget;        /* in nodes */
    float policy_exponent; /* as in an Effort; at first 1 */
    Tactics tactics;
    View view; /* of the last position evaluated */
    Set zone;  /* the moves that have mattered so far; the searches add them */
    void *memory;
} Evaluator;

/* Returns NULL without memory. */
Evaluator *evaluator_new(const Network *network, Goal *goal, Budget *budget);
void evaluator_free(Evaluator *evaluator);

/* From log odds, and the same on every system. */
float chance_of(float odds);

/* As the goal's `winner`. */
static inline Colour winner_of(Evaluator *e, const Goban *g, Colour mover, int *finish) {
    return e->goal->winner(e->goal, &e->tactics, g, mover, finish);
}

/* Returns false, with no evaluation, if the prover gives up. The fight has no winner yet. */
bool evaluate(Evaluator *evaluator, const Goban *g, Colour mover, Evaluation *evaluation);

#endif
