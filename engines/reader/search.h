/* The game of connecting two chains, searched to a horizon. docs/reading.md has its rules. */
#ifndef GOCONNECT_SEARCH_H
#define GOCONNECT_SEARCH_H

#include "budget.h"
#include "moves.h"
#include "table.h"

enum { MOST_PLIES = 160 };

/* What each side may still spend along one line on moves that are not its first choice. The owner
 * also pays for each exchange, and for each time that the path gets longer. */
typedef struct {
    int owner, cutter;
} Credit;

typedef struct {
    bool connects;
    bool firm;   /* the loser was denied no move for want of credit */
    Proof proof; /* if he connects */
} Outcome;

typedef struct {
    Goban g;
    Survey survey;
    Move moves[MAX_POINTS];
} Ply;

typedef struct Search {
    int a, b;
    int give_up;      /* the distance beyond which the link is lost */
    bool cramped;     /* so few points are vacant that every move is a candidate */
    Colour ko_master; /* who may retake a ko at once; VACANT for neither */
    Budget *budget;   /* in nodes */
    int64_t stop_at;  /* a node count at which to stop before the budget does */
    bool stopped;     /* the last outcome means nothing */
    /* For fitting the weights, or NULL: hears where a move wins, and the nodes that it took. */
    void (*observe)(struct Search *search, Survey *survey, int64_t nodes);
    Table table;
    Ply ply[MOST_PLIES + 2]; /* the first holds the position to read */
} Search;

Outcome search_link(Search *search, Colour to_play, Credit credit);

/* Writes the main line of the last search, and returns its length. */
int search_line(Search *search, Colour to_play, int16_t *line);

#endif
