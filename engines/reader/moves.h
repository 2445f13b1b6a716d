/* The order of moves. A move's score is the sum of the weights of its traits, in sixteenths of a
 * natural logarithm of odds; training/fit_reader.py fits the weights to read-out positions. */
#ifndef GOCONNECT_MOVES_H
#define GOCONNECT_MOVES_H

#include "survey.h"

/* Each group of traits starts at its constant, and the comment gives what indexes it. A move's
 * place is on a shortest path, with 1 to 4 ways round; or 1, 2 or more off it. A chain's role is
 * one of the two ends, or its colour and whether it is on, near or off a shortest path. */
enum {
    PLACES = 7,
    ROLES = 7,
    TRAIT_BREATH = 0, /* place, liberties after the move, and the enemy's liberties there */
    TRAIT_DISTANCE = TRAIT_BREATH + PLACES * 4 * 5, /* place, and the distance between the ends */
    TRAIT_BLOCKS = TRAIT_DISTANCE + PLACES * 4,     /* place, and its neighbours on a path */
    TRAIT_LINE = TRAIT_BLOCKS + PLACES * 4,         /* the line from the edge */
    TRAIT_LAST = TRAIT_LINE + 3,                    /* how far away the last move was */
    TRAIT_CHAIN = TRAIT_LAST + 6, /* a neighbour's role and liberties, and the move's */
    TRAIT_RECENT = TRAIT_CHAIN + ROLES * 5 * 5,  /* the same, if it is or touches the last move */
    TRAIT_SINGLE = TRAIT_RECENT + ROLES * 5,     /* the same, if it is one stone */
    TRAIT_ATTACK = TRAIT_SINGLE + ROLES * 5,     /* a victim's role, liberties, and best way out */
    TRAIT_RESCUE = TRAIT_ATTACK + ROLES * 2 * 5, /* a victim's liberties, and those of its victim */
    TRAIT_SIDES = TRAIT_RESCUE + 3 * 3,          /* how many own and enemy chains it touches */
    TRAIT_NET = TRAIT_SIDES + 3 * 3, /* a diagonal chain's role and liberties, and those shared */
    TRAIT_JUMP = TRAIT_NET + ROLES * 4 * 2, /* the role and liberties of a chain one point off */
    TRAIT_CORNER = TRAIT_JUMP + ROLES * 4,  /* a diagonal stone, and the two spots between */
    TRAIT_PATTERN = TRAIT_CORNER + 2 * 6,   /* a hash of the eight spots around */
    PATTERNS = 1021,
    TRAITS = TRAIT_PATTERN + PATTERNS,
    MOST_TRAITS = 48,
};

typedef struct {
    int spot, score;
} Move;

/* The spot is vacant, and a stone there breathes. Returns how many traits it has. */
int move_traits(Survey *survey, int spot, int *traits);

/* Lists those of the spots that can be played, ko aside, best first. Returns how many. */
int moves_ranked(Survey *survey, const Set *spots, Move *moves);

#endif
