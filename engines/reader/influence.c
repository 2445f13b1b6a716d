#include "influence.h"

#include <string.h>

static bool is_stone(int colour) { return colour == OWNER || colour == OPPONENT; }

static void unite(Influence *f, int one, int other) {
    one = cluster_of(f, one), other = cluster_of(f, other);
    f->parent[one > other ? one : other] = (int16_t)(one > other ? other : one);
}

/* Whether another vacant spot beside or diagonal to this one also touches both chains. */
static bool share_another(const Goban *g, int spot, int one, int other) {
    for (int row = spot - g->stride, j = 0; j < 3; j++, row += g->stride)
        for (int at = row - 1; at <= row + 1; at++) {
            if (at == spot || g->colour[at] != VACANT) continue;
            int both = 0;
            EACH_NEIGHBOUR(g, at, near)
                both |= (g->head[near] == one) | 2 * (g->head[near] == other);
            if (both == 3) return true;
        }
    return false;
}

static void unite_around(const Goban *g, Influence *f, int spot) {
    bool contested = f->beside[spot] == (OWNER | OPPONENT);
    int16_t heads[5];
    int count = 0;
    EACH_NEIGHBOUR(g, spot, near)
        if (is_stone(g->colour[near]) && liberties_of(g, near) > 1)
            count = list_add(heads, count, g->head[near]);
    for (int i = 1; i < count; i++)
        for (int j = 0; j < i; j++)
            if (g->colour[heads[i]] == g->colour[heads[j]] &&
                (!contested || share_another(g, spot, heads[i], heads[j])))
                unite(f, heads[i], heads[j]);
}

/* Adds the clusters of one colour that touch a spot to a list. */
static int add_clusters(const Goban *g, const Influence *f, int spot, int16_t *list, int count) {
    EACH_NEIGHBOUR(g, spot, near)
        if (is_stone(g->colour[near])) count = list_add(list, count, cluster_of(f, g->head[near]));
    return count;
}

void influence_map(const Goban *g, Influence *f) {
    const int stride = g->stride, end = g->end;
    uint8_t stone[MAX_SPOTS] = {0}, second[MAX_SPOTS];
    memset(f->beside, 0, MAX_SPOTS), memset(f->room, 0, MAX_SPOTS);
    for (int spot = LANES; spot < end; spot++) {
        stone[spot] = g->colour[spot] == BORDER ? 0 : g->colour[spot];
        f->parent[spot] = (int16_t)spot;
    }
    for (int spot = LANES; spot < end; spot++) {
        uint8_t bits =
            stone[spot - 1] | stone[spot + 1] | stone[spot - stride] | stone[spot + stride];
        f->beside[spot] = g->colour[spot] == VACANT ? bits : 0;
    }
    const uint8_t *first = f->beside;
    for (int spot = LANES; spot < end; spot++) {
        uint8_t bits =
            first[spot - 1] | first[spot + 1] | first[spot - stride] | first[spot + stride];
        second[spot] = g->colour[spot] != VACANT ? 0 : first[spot] ? first[spot] : bits;
    }
    for (int spot = LANES; spot < end; spot++)
        if (first[spot]) unite_around(g, f, spot);
    for (int spot = LANES; spot < end; spot++) {
        if (!is_stone(second[spot])) continue;
        int16_t clusters[17];
        int count = add_clusters(g, f, spot, clusters, 0);
        if (!count)
            EACH_NEIGHBOUR(g, spot, near)
                if (first[near]) count = add_clusters(g, f, near, clusters, count);
        while (count--) f->room[clusters[count]] += f->room[clusters[count]] < UINT8_MAX;
    }
}
