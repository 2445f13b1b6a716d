#include "fate.h"

#include <string.h>

#include "benson.h"

static bool is_enough(const Fate *fate, int stones) { return 2 * stones >= fate->size; }

/* The target's stones in chains with at least so many liberties, but for one chain. */
static int standing(const Fate *fate, const Goban *g, int liberties, int except) {
    int count = 0;
    for (const int16_t *spot = fate->target; spot < fate->target + fate->size; spot++)
        count += g->colour[*spot] == OWNER && liberties_of(g, *spot) >= liberties &&
                 g->head[*spot] != except;
    return count;
}

bool is_taken(const Fate *fate, const Goban *g) {
    return !is_enough(fate, standing(fate, g, 0, PASS));
}

bool has_escaped(const Fate *fate, const Goban *g) {
    return is_enough(fate, standing(fate, g, fate->escape, PASS));
}

bool is_pass_alive(const Fate *fate, const Goban *g) {
    return is_enough(fate, count_pass_alive(g, fate->target, fate->size));
}

int main_chain(const Fate *fate, const Goban *g) {
    int16_t share[MAX_SPOTS];
    int best = PASS;
    share[PASS] = 0;
    for (int i = 0; i < fate->size; i++) share[g->head[fate->target[i]]] = 0;
    for (int i = 0; i < fate->size; i++) {
        int head = g->head[fate->target[i]];
        if (g->colour[head] == OWNER && ++share[head] > share[best]) best = head;
    }
    return best;
}

bool can_retake(const Fate *fate, const Goban *g) {
    int spot = fate->target[0];
    bool takes = false;
    if (fate->size > 1 || g->colour[spot] != VACANT) return false;
    EACH_NEIGHBOUR(g, spot, near) {
        if (g->colour[near] == VACANT) return false;
        takes |= g->colour[near] == OPPONENT && liberties_of(g, near) == 1;
    }
    return takes && !is_banned(&fate->goal, g, spot, OWNER);
}

bool is_bait(const Fate *fate, const Goban *g, Colour mover) {
    int16_t liberty[2];
    int target = fate->target[0];
    goban_list_liberties(g, target, 1, liberty);
    EACH_NEIGHBOUR(g, *liberty, near)
        if (mover == OWNER && near != target && g->colour[near] == OWNER &&
            liberties_of(g, near) == 1)
            return true; /* saving that chain would take liberties from the capturing stone */
    Goban next = *g;
    goban_play(&next, *liberty, OPPONENT);
    return liberties_of(&next, *liberty) <= 1 + (mover == OWNER);
}

/* Whether a ladder takes too much of the target, even if the owner wins every ko. */
static bool is_laddered(const Fate *fate, Tactics *tactics, const Goban *g, Colour mover) {
    int head = main_chain(fate, g), liberties = g->liberties[head];
    if (!liberties || liberties > 1 + (mover == OPPONENT) ||
        is_enough(fate, standing(fate, g, 0, head)) ||
        !can_capture(tactics, g, head, mover, OWNER, PARAMS.ladder))
        return false;
    if (fate->size > 1 || g->next[head] != head) return true;
    if (liberties == 1) return !is_bait(fate, g, mover);
    Goban next = *g;
    goban_play(&next, tactics->move[0], OPPONENT);
    return liberties_of(&next, head) == 1 && !is_bait(fate, &next, OWNER);
}

static Colour winner(Goal *goal, Tactics *tactics, const Goban *g, Colour mover, int *finish) {
    Fate *fate = (Fate *)goal;
    *finish = PASS;
    if (is_taken(fate, g)) {
        fate->kos += fate->size == 1 && fate->target[0] == g->ko;
        if (mover == OPPONENT || !can_retake(fate, g)) return OPPONENT;
        return *finish = fate->target[0], OWNER;
    }
    if (is_laddered(fate, tactics, g, mover)) return *finish = tactics->move[0], OPPONENT;
    return has_escaped(fate, g) || is_pass_alive(fate, g) ? OWNER : VACANT;
}

void fate_goal(Fate *fate, const Goban *g, const int16_t *target, int size, bool is_group) {
    ValueScale scale = is_group ? PARAMS.group_scale : PARAMS.chain_scale;
    fate->goal = (Goal){OPPONENT, VACANT, true, scale, winner, fate_view};
    fate->is_group = is_group, fate->size = size, fate->kos = 0;
    memcpy(fate->target, target, (size_t)size * sizeof *target);
    Escape rule = is_group ? PARAMS.group_escape : PARAMS.chain_escape;
    int most = 0;
    for (int i = 0; i < size; i++)
        if (liberties_of(g, target[i]) > most) most = liberties_of(g, target[i]);
    fate->escape = most + rule.gain > rule.liberties ? most + rule.gain : rule.liberties;
}
