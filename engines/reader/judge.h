/* The network's opinion of a position, as both searches use it. */
#ifndef GOCONNECT_JUDGE_H
#define GOCONNECT_JUDGE_H

#include "budget.h"
#include "network.h"

typedef struct {
    int spot;
    float chance; /* that it is the move to play */
} Move;

typedef struct {
    float connects; /* the chance that the owner wins */
    int count;
    Move move[MAX_POINTS + 1]; /* the legal moves in view, in no order; the cutter may pass */
} Opinion;

/* All that a reading needs besides its position. */
typedef struct {
    Scratch scratch;
    const Network *network;
    Rules rules;
    Budget *budget;  /* in nodes */
    float sharpness; /* the power to which the network's chances for moves are raised; at first 1 */
    Hunt hunt;
    View view; /* of the last position judged */
    Set zone;  /* the moves that have mattered so far; the searches add them */
    void *memory;
} Judge;

/* Returns NULL without memory. The caller sets the rules. */
Judge *judge_new(const Network *network, Budget *budget);
void judge_free(Judge *judge);

/* The spots on and beside the moves that mattered, and the paths between the ends. */
Set judge_zone(const Judge *judge, const Goban *g);

/* Returns false, with no opinion, if the link is given up. The ends are still two chains. */
bool judge_position(Judge *judge, const Goban *g, Colour mover, Opinion *opinion);

#endif
