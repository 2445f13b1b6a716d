#include "proof.h"

void proof_add_chains(Proof *proof, const Goban *g, int spot, int most) {
    EACH_NEIGHBOUR(g, spot, near) {
        if (g->colour[near] == OPPONENT && liberties_of(g, near) <= most)
            EACH_STONE(g, near, stone) set_add(&proof->zone, stone);
    }
}

static void guard_chain(Proof *proof, const Goban *g, int stone, int most, Set *seen) {
    if (g->colour[stone] != OWNER || liberties_of(g, stone) > most || set_has(seen, g->head[stone]))
        return;
    int16_t liberties[LONGEST_RACE];
    set_add(seen, g->head[stone]);
    for (int i = goban_list_liberties(g, stone, most, liberties); i--;)
        set_add(&proof->zone, liberties[i]);
}

void proof_guard(Proof *proof, const Goban *g, int a, int b, int most) {
    Set seen = {0}, core = proof->zone;
    if (most > LONGEST_RACE) most = LONGEST_RACE;
    guard_chain(proof, g, a, most, &seen);
    guard_chain(proof, g, b, most, &seen);
    EACH_MEMBER(&core, spot)
        EACH_NEIGHBOUR(g, spot, near) guard_chain(proof, g, near, most, &seen);
}

void proof_merge(Proof *proof, const Proof *branch) {
    set_merge(&proof->zone, &branch->zone);
    if (branch->tenukis > proof->tenukis) proof->tenukis = branch->tenukis;
    proof->retakes |= branch->retakes;
    proof->bans |= branch->bans;
}
