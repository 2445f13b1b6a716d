#include "paths.h"

#include <string.h>

/* Dijkstra's algorithm with a bucket for each distance. */
typedef struct {
    const Goban *g;
    uint8_t *distance;
    const uint8_t *back; /* distances from the far end, to leave out what is off the way; or NULL */
    int limit, used;
    int16_t first[FAR + 1], node[4 * MAX_POINTS], next[4 * MAX_POINTS];
} Walk;

static inline int own_cost(const Goban *g, int node) {
    return g->colour[node] == OPPONENT ? g->liberties[node] + 1 : g->colour[node] == VACANT;
}

static inline void reach(Walk *w, int node, int distance) {
    if (distance >= w->distance[node] || distance > w->limit) return;
    if (w->back && distance + w->back[node] - own_cost(w->g, node) > w->limit) return;
    w->distance[node] = (uint8_t)distance;
    w->node[++w->used] = (int16_t)node;
    w->next[w->used] = w->first[distance];
    w->first[distance] = (int16_t)w->used;
}

/* A capture fills the chain's liberties, so a step between it and one of them is paid once. */
static inline void step_from(Walk *w, int spot, Colour here, int distance) {
    const Goban *g = w->g;
    EACH_NEIGHBOUR(g, spot, near) {
        Colour there = g->colour[near];
        if (there == VACANT)
            reach(w, near, distance + (here != OPPONENT));
        else if (there == OWNER)
            reach(w, g->head[near], distance);
        else if (there == OPPONENT)
            reach(w, g->head[near], distance + liberties_of(g, near) + (here != VACANT));
    }
}

/* Walks to the goal, and then `beyond` it; with a negative `beyond` it stops at the goal. */
static void walk(Walk *w, int start, int goal, int beyond) {
    const Goban *g = w->g;
    memset(w->distance, FAR, MAX_SPOTS);
    memset(w->first, 0, (size_t)(w->limit + 1) * sizeof *w->first);
    w->used = 0;
    reach(w, start, 0);
    for (int distance = 0; distance <= w->limit; distance++)
        while (w->first[distance]) {
            if (w->distance[goal] + beyond < w->limit) w->limit = w->distance[goal] + beyond;
            if (distance > w->limit) return;
            int node = w->node[w->first[distance]];
            w->first[distance] = w->next[w->first[distance]];
            if (w->distance[node] != distance) continue;
            if (g->colour[node] == VACANT)
                step_from(w, node, VACANT, distance);
            else
                EACH_STONE(g, node, stone) step_from(w, stone, g->colour[node], distance);
        }
}

int paths_distance(const Goban *g, int a, int b, int limit) {
    if (liberties_of(g, a) > liberties_of(g, b)) return paths_distance(g, b, a, limit);
    uint8_t distance[MAX_SPOTS];
    Walk w;
    w.g = g, w.distance = distance, w.back = NULL, w.limit = limit;
    walk(&w, g->head[a], g->head[b], -1);
    return distance[g->head[b]];
}

int paths_map(const Goban *g, int a, int b, int limit, Paths *paths) {
    if (liberties_of(g, a) > liberties_of(g, b)) return paths_map(g, b, a, limit, paths);
    uint8_t *from_b = paths->from_b;
    paths->a = g->head[a];
    Walk w;
    w.g = g, w.distance = paths->from_a, w.back = NULL, w.limit = limit + DETOUR;
    walk(&w, g->head[a], g->head[b], DETOUR);
    int distance = paths->from_a[g->head[b]];
    if (distance > limit) return FAR;
    w.distance = from_b, w.back = paths->from_a;
    walk(&w, g->head[b], PASS, 0);
    memset(paths->excess, FAR, MAX_SPOTS);
    paths->count = 0;
    for (int i = 1; i <= w.used; i++) {
        int node = w.node[i],
            excess = paths->from_a[node] + from_b[node] - own_cost(g, node) - distance;
        if (paths->excess[node] == FAR) paths->node[paths->count++] = (int16_t)node;
        paths->excess[node] = (uint8_t)(excess > 0 ? excess : 0);
    }
    return distance;
}
