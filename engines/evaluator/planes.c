#include "planes.h"

static const CaptureLimits LADDER = {.liberties = 2, .quiet = 0, .nodes = 4000};

/* The liberties of a new stone's chain, but at most two. Suicide gives none. */
static int breath(const Goban *g, int spot, Colour colour) {
    int vacant = 0;
    EACH_NEIGHBOUR(g, spot, near) vacant += g->colour[near] == VACANT;
    if (vacant >= 2) return 2;
    if (!goban_breathes(g, spot, colour)) return 0;
    Goban next;
    goban_copy(&next, g);
    goban_play(&next, spot, colour);
    return liberties_of(&next, spot);
}

static int vacant_bits(const Goban *g, int spot) {
    int own = breath(g, spot, OWNER), is_banned = spot == g->ko;
    return is_banned << KO_BAN | (own && !is_banned) << IS_LEGAL | (own < 2) << OWN_SELF_ATARI |
           (breath(g, spot, OPPONENT) < 2) << OTHER_SELF_ATARI;
}

/* A chain in atari, with its owner to play. He is taken to win any ko. */
static bool cannot_escape(Tactics *tactics, const Goban *g, int stone) {
    Colour colour = g->colour[stone];
    return can_capture(tactics, g, stone, colour, colour, LADDER);
}

static bool atari_captures(Tactics *tactics, const Goban *g, int stone, int atari) {
    Colour attacker = other(g->colour[stone]);
    if (atari == g->ko || !goban_breathes(g, atari, attacker)) return false;
    Goban next;
    goban_copy(&next, g);
    goban_play(&next, atari, attacker);
    return next.ko == PASS && liberties_of(&next, stone) == 1 &&
           cannot_escape(tactics, &next, stone);
}

/* Marks a chain's stones, and the ataris that would start a ladder against it. */
static void mark_chain(Tactics *tactics, const Goban *g, int head, int16_t *marks) {
    int count = g->liberties[head], is_own = g->colour[head] == OWNER;
    int bits = 1 << (is_own ? OWN_STONE : OTHER_STONE);
    if (count >= 1 && count <= 4) bits |= 1 << (ONE_LIBERTY + count - 1);
    if (count == 1 && cannot_escape(tactics, g, head)) bits |= 1 << IN_LADDER;
    int16_t liberties[3];
    for (int i = count == 2 ? goban_list_liberties(g, head, 2, liberties) : 0; i--;) {
        if (!atari_captures(tactics, g, head, liberties[i])) continue;
        bits |= 1 << IN_LADDER;
        marks[liberties[i]] |= (int16_t)(!is_own << STARTS_LADDER);
    }
    EACH_STONE(g, head, stone) marks[stone] = (int16_t)bits;
}

static void number_block(const Goban *g, int start, int16_t *numbers, int16_t number) {
    int16_t found[MAX_POINTS];
    int count = 0;
    numbers[found[count++] = (int16_t)start] = number;
    for (int i = 0; i < count; i++)
        EACH_NEIGHBOUR(g, found[i], near)
            if (g->colour[near] == g->colour[start] && !numbers[near])
                numbers[found[count++] = (int16_t)near] = number;
}

void planes_describe(const Grid *grid, const Goban *g, Tactics *tactics, int16_t *bits,
                     int16_t *blocks) {
    int16_t marks[MAX_SPOTS] = {0}, numbers[MAX_SPOTS] = {0}, count = 0;
    for (int spot = LANES; spot < g->end; spot++) {
        if (g->colour[spot] == BORDER) continue;
        if (!numbers[spot]) number_block(g, spot, numbers, ++count);
        if (g->colour[spot] == VACANT)
            marks[spot] |= (int16_t)vacant_bits(g, spot);
        else if (g->head[spot] == spot)
            mark_chain(tactics, g, spot, marks);
    }
    for (int point = 0; point < grid->cols * grid->rows; point++) {
        int spot = grid_spot(grid, point);
        bits[point] = (int16_t)(marks[spot] | 1 << ON_BOARD);
        blocks[point] = (int16_t)(numbers[spot] - 1);
    }
}
