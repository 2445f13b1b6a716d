/* Making a View: what every goal shows the network in the same way. A goal chooses the core, which
 * is the vacant spots that matter most, and writes the first four features of each spot in view. */
#ifndef GOCONNECT_SURVEY_H
#define GOCONNECT_SURVEY_H

#include "goal.h"

enum { PLENTY = 5 }; /* liberties that a new stone is counted to have at most */

/* Each kind of feature starts at its constant, and the comment gives what indexes it. A change here
 * needs a new fit of every network. */
enum {
    VACANCY = 1,
    STONE = VACANCY + 1, /* two roles that the goal defines, an owner's, another; liberties to 7 */
    PLACE = STONE + 4 * 7,   /* what stands there, and one of four classes that the goal defines */
    SCALE_A = PLACE + 3 * 4, /* two measures from 0 to 8 that the goal defines */
    SCALE_B = SCALE_A + 9,
    LIBERTIES_AFTER = SCALE_B + 9, /* either colour, and the liberties of its stone there */
    SIZE = LIBERTIES_AFTER + 2 * (PLENTY + 1), /* of a chain: 1, 2, 3, 4 or 5, more */
    LADDERED = SIZE + 5,     /* either colour; safe, in danger, or lost if he moves first */
    LINE = LADDERED + 2 * 3, /* a corner, or the line from the edge, to the fourth */
    POINT = LINE + 5,        /* nothing, a ko, where a ladder starts, where it is escaped */
    /* Those of the whole position */
    EXTENT = POINT + 4,   /* of the fight, from 0 to 7 */
    SLACK = EXTENT + 8,   /* before the prover gives up, to 6 */
    MASTER = SLACK + 7,   /* the ko master */
    VARIANT = MASTER + 3, /* of the goal's rules, 0 or 1 */
    FIRST_FREE_FEATURE = VARIANT + 2,
};

typedef struct {
    const Goban *g;
    Tactics *tactics;
    Colour mover, ko_master;
    int cores;
    int16_t core[MAX_POINTS];
    uint8_t ring[MAX_SPOTS];  /* how near the fight a spot is */
    uint8_t point[MAX_SPOTS]; /* its POINT feature */
    uint8_t size[MAX_SPOTS];  /* for a head, once it has been looked at; else 0 */
    uint8_t laddered[MAX_SPOTS];
    uint8_t pressed[MAX_SPOTS]; /* for a head: whether its liberties are in the core */
    int16_t liberty[MAX_SPOTS][PLENTY + 1];
} Survey;

enum { INNER = 1, CORE = 2 };

static inline int at_most(int value, int most) { return value < most ? value : most; }

static inline void survey_add_core(Survey *s, int spot) {
    if (!(s->ring[spot] & CORE)) s->core[s->cores++] = (int16_t)spot;
    s->ring[spot] |= CORE;
}

static inline int stone_feature(const Goban *g, int head, int role) {
    return STONE + 7 * role + at_most(g->liberties[head] - !!g->liberties[head], 6);
}

void survey_start(Survey *s, const Goal *goal, Tactics *tactics, const Goban *g, Colour mover);

/* Adds a chain's liberties to the core. If it has few, also those of the chains that it races. */
void survey_add_tactics(Survey *s, int head);

/* In view are the core, the ring around it, and the stones beside that ring. Lists them, and writes
 * the last four features of each. */
void survey_finish(Survey *s, View *view);

#endif
