/* The limited discrepancy search, which alone can make a verdict firm. It either tries every move
 * on a cramped board, or every move of the cutter that the relevance zones leave open. */
#ifndef GOCONNECT_DEPTHFIRST_H
#define GOCONNECT_DEPTHFIRST_H

#include "link.h"
#include "table.h"

/* What each side may still spend along one line on moves that are not its first choice. The owner
 * also pays for each exchange, unless it is a step of a ladder or an atari on an end. */
typedef struct {
    int owner, cutter;
} Credit;

typedef struct {
    bool connects;
    bool firm;   /* the loser was denied no move, and the link was never merely given up */
    Proof proof; /* if he connects */
} Outcome;

typedef struct {
    int16_t spot, cost;
} Try;

typedef struct {
    Goban g;
    Try tries[MAX_POINTS + 1];
} Ply;

typedef struct {
    Evaluator *evaluator;
    const Link *link; /* the evaluator's goal */
    bool cramped;     /* whether every move is tried */
    int64_t stop_at;  /* a node count at which to stop before the budget does */
    bool stopped;     /* the last outcome means nothing */
    Table table;
    Evaluation evaluation;
    Ply ply[MOST_PLIES + 2]; /* the first holds the position to read */
} Search;

/* The goal does not ask for safety. */
Outcome search_link(Search *search, Colour to_play, Credit credit);

/* Writes the main line of the last search, and returns its length. */
int search_line(Search *search, Colour to_play, int16_t *line);

#endif
