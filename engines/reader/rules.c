#include "rules.h"

#include "paths.h"

enum {
    GIVE_UP = 7,        /* the link is lost beyond this distance, ... */
    GIVE_UP_BEYOND = 2, /* ... and this far beyond the distance at the start */
};

int rules_give_up(const Goban *g, int a, int b) {
    int beyond = paths_distance(g, a, b, FARTHEST) + GIVE_UP_BEYOND;
    return beyond < GIVE_UP ? GIVE_UP : beyond > FARTHEST ? FARTHEST : beyond;
}

static bool stays(const Rules *r, Hunt *hunt, const Goban *g, Colour mover) {
    return !r->safely || !hunt_captures(hunt, g, r->a, mover, r->ko_master, NETS);
}

static bool joins(const Rules *r, Hunt *hunt, const Goban *g, int spot) {
    if (is_banned(r, g, spot, OWNER) || !goban_breathes(g, spot, OWNER)) return false;
    int most = NETS.liberties + 1;
    if (!r->safely || liberties_of(g, r->a) > most || liberties_of(g, r->b) > most) return true;
    Goban next;
    goban_copy(&next, g);
    goban_play(&next, spot, OWNER);
    return stays(r, hunt, &next, CUTTER);
}

static int joining_move(const Rules *r, Hunt *hunt, const Goban *g) {
    int few = liberties_of(g, r->a) < liberties_of(g, r->b) ? r->a : r->b,
        many = g->head[r->a + r->b - few];
    EACH_STONE(g, few, stone)
        EACH_NEIGHBOUR(g, stone, spot) {
            if (g->colour[spot] != VACANT) continue;
            bool shared = false;
            EACH_NEIGHBOUR(g, spot, near) shared |= g->head[near] == many;
            if (shared && joins(r, hunt, g, spot)) return spot;
        }
    return PASS;
}

static int capturing_move(const Rules *r, const Goban *g) {
    for (int i = 0, end = r->a; i < 2; i++, end = r->b) {
        int16_t liberty[2];
        if (liberties_of(g, end) == 1 && goban_list_liberties(g, end, 1, liberty) &&
            !is_banned(r, g, *liberty, CUTTER))
            return *liberty;
    }
    return PASS;
}

bool is_ladder_step(const Goban *before, const Goban *after, int spot) {
    if (spot == PASS || liberties_of(after, spot) > 2) return false;
    EACH_NEIGHBOUR(before, spot, near)
        if (before->colour[near] == CUTTER && liberties_of(before, near) == 1) return true;
    return false;
}

Colour rules_winner(const Rules *r, Hunt *hunt, const Goban *g, Colour mover, int *finish) {
    *finish = PASS;
    if (is_captured(r, g)) return CUTTER;
    if (is_one_chain(r, g)) return stays(r, hunt, g, mover) ? OWNER : CUTTER;
    *finish = mover == OWNER ? joining_move(r, hunt, g) : capturing_move(r, g);
    return *finish == PASS ? VACANT : mover;
}
