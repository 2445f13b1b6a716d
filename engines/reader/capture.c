#include "capture.h"

enum { MOST_TRIES = 24 };

static bool is_legal(const Tactics *t, const Goban *g, int spot, Colour colour) {
    return (spot != g->ko || colour == t->ko_master) && goban_breathes(g, spot, colour);
}

static int vacant_beside(const Goban *g, int spot) {
    int count = 0;
    EACH_NEIGHBOUR(g, spot, near) count += g->colour[near] == VACANT;
    return count;
}

/* Adds the liberties of each opposing chain beside this one that has at most so many. */
static int add_weak_rivals(const Goban *g, int start, int most, int16_t *moves, int count) {
    int16_t liberties[4];
    EACH_STONE(g, start, stone)
        EACH_NEIGHBOUR(g, stone, near) {
            if (g->colour[near] != other(g->colour[start]) || liberties_of(g, near) > most)
                continue;
            for (int i = goban_list_liberties(g, near, most, liberties); i-- && count < MOST_TRIES;)
                count = list_add(moves, count, liberties[i]);
        }
    return count;
}

/* Adds the vacant spots beside the first `liberties` moves. */
static int add_beyond(const Goban *g, int16_t *moves, int liberties, int count) {
    for (int i = 0; i < liberties; i++)
        EACH_NEIGHBOUR(g, moves[i], near)
            if (g->colour[near] == VACANT && count < MOST_TRIES)
                count = list_add(moves, count, near);
    return count;
}

/* Lists the liberties, the one with the most room first. */
static int list_liberties(const Goban *g, int stone, int16_t *moves) {
    int count = goban_list_liberties(g, stone, 4, moves);
    for (int i = 1; i < count; i++) {
        int16_t move = moves[i];
        if (vacant_beside(g, move) > vacant_beside(g, moves[0]))
            moves[i] = moves[0], moves[0] = move;
    }
    return count;
}

static const Goban *after(Tactics *t, const Goban *g, int ply, int spot, Colour colour) {
    t->nodes--;
    set_add(&t->played, spot);
    t->move[ply] = spot;
    goban_copy(&t->ply[ply], g);
    goban_play(&t->ply[ply], spot, colour);
    return &t->ply[ply];
}

static bool escapes(Tactics *t, const Goban *g, int ply, int quiet);

static bool attack_works(Tactics *t, const Goban *g, int ply, int quiet) {
    Colour attacker = other(g->colour[t->stone]);
    int16_t moves[MOST_TRIES + 1];
    int liberties = liberties_of(g, t->stone);
    if (liberties > t->liberties || liberties > 2 + quiet || ply >= LONGEST_CAPTURE - 1)
        return false;
    int count = list_liberties(g, t->stone, moves);
    if (liberties == 1) return is_legal(t, g, t->move[ply] = moves[0], attacker);
    if (quiet && liberties == 2) count = add_beyond(g, moves, count, count);
    for (int i = 0; i < count && t->nodes > 0; i++) {
        if (!is_legal(t, g, moves[i], attacker)) continue;
        const Goban *next = after(t, g, ply, moves[i], attacker);
        if (!escapes(t, next, ply + 1, quiet - (liberties_of(next, t->stone) > 1))) return true;
    }
    return false;
}

static bool escapes(Tactics *t, const Goban *g, int ply, int quiet) {
    Colour colour = g->colour[t->stone];
    int16_t moves[MOST_TRIES + 1];
    int liberties = liberties_of(g, t->stone);
    t->move[ply] = PASS;
    if (liberties > t->liberties || !liberties) return true; /* a setup may leave it none */
    int listed = list_liberties(g, t->stone, moves);
    int count = add_weak_rivals(g, t->stone, liberties < 3 ? liberties : 3, moves, listed);
    if (liberties > 1) count = add_beyond(g, moves, listed, count);
    if (liberties > 1) moves[count++] = PASS; /* it may be a seki */
    int first = PASS;
    for (int i = 0; i < count; i++) {
        if (moves[i] != PASS && !is_legal(t, g, moves[i], colour)) continue;
        if (!attack_works(t, after(t, g, ply, moves[i], colour), ply + 1, quiet)) return true;
        first = first == PASS ? moves[i] : first;
    }
    t->move[ply] = first;
    return false;
}

bool can_capture(Tactics *t, const Goban *g, int stone, Colour mover, Colour ko_master,
                 CaptureLimits limits) {
    t->stone = stone, t->liberties = limits.liberties, t->nodes = limits.nodes;
    t->ko_master = ko_master;
    return mover == g->colour[stone] ? !escapes(t, g, 0, limits.quiet)
                                     : attack_works(t, g, 0, limits.quiet);
}

bool is_ladder_step(const Goban *before, const Goban *after, int spot) {
    if (spot == PASS || liberties_of(after, spot) > 2) return false;
    EACH_NEIGHBOUR(before, spot, near)
        if (before->colour[near] == after->colour[spot] && liberties_of(before, near) == 1)
            return true;
    return false;
}
