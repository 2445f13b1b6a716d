/* Relevance zones: why the owner wins, and so which moves of the cutter need no reading. */
#ifndef GOCONNECT_PROOF_H
#define GOCONNECT_PROOF_H

#include "reader/goban.h"

enum { LONGEST_RACE = 4 }; /* a chain with more liberties is taken to be safe from outside */

typedef struct {
    Set zone;    /* the spots played in the win, the stones captured, and liberties relied on */
    int tenukis; /* the most moves that the cutter can spend outside the zone before he has lost */
    bool retakes, bans; /* whether the owner retakes a ko at once; whether a ko bans the cutter */
} Proof;

/* Adds the cutter's chains beside a spot, if they have at most so many liberties. */
void proof_add_chains(Proof *proof, const Goban *g, int spot, int most);

/* Adds the liberties of the ends a and b, and of the owner's chains beside the zone, if they have
 * at most so many: the cutter could take them all from outside. */
void proof_guard(Proof *proof, const Goban *g, int a, int b, int most);

void proof_merge(Proof *proof, const Proof *branch);

#endif
