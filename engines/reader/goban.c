#include "goban.h"

#include <string.h>

static void recount(Goban *g, int head) {
    Set seen = {0};
    int count = 0;
    EACH_STONE(g, head, stone)
        EACH_NEIGHBOUR(g, stone, near) {
            if (g->colour[near] != VACANT || set_has(&seen, near)) continue;
            set_add(&seen, near);
            count++;
        }
    g->liberties[head] = (uint8_t)(count < 255 ? count : 255);
}

/* Puts a stone down and joins it to its neighbours. Liberties are left to the caller. */
static void place(Goban *g, int spot, Colour colour) {
    g->colour[spot] = (uint8_t)colour;
    g->hash ^= mix_bits((uint64_t)(4 * spot) + colour);
    g->next[spot] = (int16_t)spot;
    EACH_NEIGHBOUR(g, spot, near) {
        int mine = g->head[spot];
        if (g->colour[near] != colour || g->head[near] == mine) continue;
        EACH_STONE(g, mine, stone) g->head[stone] = g->head[near];
        int16_t after = g->next[near];
        g->next[near] = g->next[spot];
        g->next[spot] = after;
    }
}

void goban_copy(Goban *to, const Goban *from) {
    size_t used = (size_t)(from->end + LANES);
    to->hash = from->hash, to->stride = from->stride, to->end = from->end, to->ko = from->ko;
    to->threats = from->threats;
    memcpy(to->colour, from->colour, used);
    memcpy(to->liberties, from->liberties, used);
    memcpy(to->head, from->head, used * sizeof *to->head);
    memcpy(to->next, from->next, used * sizeof *to->next);
}

void goban_load(Goban *g, const Grid *grid) {
    *g = (Goban){.stride = grid->stride, .end = LANES + grid->rows * grid->stride};
    g->threats = ENDLESS_THREATS;
    for (int spot = 0; spot < MAX_SPOTS; spot++) {
        g->colour[spot] = BORDER;
        g->head[spot] = (int16_t)spot;
    }
    for (int point = 0; point < grid->cols * grid->rows; point++) {
        int spot = grid_spot(grid, point);
        g->colour[spot] = VACANT;
        if (grid->weight[spot] != 1) place(g, spot, grid->weight[spot] ? OPPONENT : OWNER);
    }
    for (int spot = LANES; spot < g->end; spot++)
        if (g->next[spot] && g->head[spot] == spot) recount(g, spot);
}

bool goban_breathes(const Goban *g, int spot, Colour colour) {
    EACH_NEIGHBOUR(g, spot, near) {
        Colour there = g->colour[near];
        if (there == VACANT) return true;
        if (there != BORDER && (there == colour) == (liberties_of(g, near) > 1)) return true;
    }
    return false;
}

static int capture(Goban *g, int head) {
    Colour colour = g->colour[head];
    Set freed = {0};
    int count = 0;
    EACH_STONE(g, head, stone) {
        g->hash ^= mix_bits((uint64_t)(4 * stone) + colour);
        g->colour[stone] = VACANT;
        g->head[stone] = (int16_t)stone;
        EACH_NEIGHBOUR(g, stone, near)
            if (g->colour[near] == other(colour)) set_add(&freed, g->head[near]);
        count++;
    }
    EACH_MEMBER(&freed, chain) recount(g, chain);
    return count;
}

int goban_play(Goban *g, int spot, Colour colour) {
    g->threats -= spot == g->ko && spot != PASS && g->threats > 0;
    g->ko = PASS;
    if (spot == PASS) return 0;
    place(g, spot, colour);
    int captured = 0, taken = PASS, count = 0;
    int16_t heads[4];
    EACH_NEIGHBOUR(g, spot, near) {
        if (g->colour[near] != other(colour)) continue;
        int head = g->head[near], before = count;
        if ((count = list_add(heads, count, head)) == before) continue;
        if (g->liberties[head] == 255)
            recount(g, head);
        else if (!--g->liberties[head])
            captured += capture(g, taken = head);
    }
    recount(g, g->head[spot]);
    if (captured == 1 && g->next[spot] == spot && liberties_of(g, spot) == 1) g->ko = taken;
    return captured;
}

int goban_list_liberties(const Goban *g, int start, int most, int16_t *found) {
    int count = 0;
    if (liberties_of(g, start) < most) most = liberties_of(g, start);
    EACH_STONE(g, start, stone)
        EACH_NEIGHBOUR(g, stone, near) {
            if (count == most) return count;
            if (g->colour[near] == VACANT) count = list_add(found, count, near);
        }
    return count;
}
