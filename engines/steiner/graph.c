#include "graph.h"

#include <stdlib.h>
#include <string.h>

#define EACH_ARC(graph, node, a) \
    for (int a = (graph)->first[node]; a != NONE; a = (graph)->arc[a].next)

static int head(const Graph *g, int a) { return g->arc[a].head; }
static int tail(const Graph *g, int a) { return g->arc[a ^ 1].head; }
static int length(const Graph *g, int a) { return g->edge[a / 2].length; }

static void touch(Graph *g, int node) {
    if (!g->queued[node]) g->queue[g->waiting++] = (int16_t)node;
    g->queued[node] = true;
}

static void attach(Graph *g, int edge, int u, int v) {
    g->edge[edge].loose = false;
    for (int a = 2 * edge; a < 2 * edge + 2; a++) {
        int from = a & 1 ? v : u;
        g->arc[a] = (Arc){u + v - from, g->first[from], NONE};
        if (g->first[from] != NONE) g->arc[g->first[from]].previous = a;
        g->first[from] = a;
        g->degree[from]++;
        touch(g, from);
    }
}

void graph_remove_edge(Graph *g, int edge) {
    if (g->edge[edge].loose) return;
    g->edge[edge].loose = true;
    for (int a = 2 * edge; a < 2 * edge + 2; a++) {
        Arc arc = g->arc[a];
        int from = tail(g, a);
        *(arc.previous == NONE ? &g->first[from] : &g->arc[arc.previous].next) = arc.next;
        if (arc.next != NONE) g->arc[arc.next].previous = arc.previous;
        g->degree[from]--;
        touch(g, from);
    }
}

static int find_arc(const Graph *g, int u, int v) {
    if (g->degree[v] < g->degree[u]) return find_arc(g, v, u);
    EACH_ARC(g, u, a)
        if (head(g, a) == v) return a;
    return NONE;
}

/* Hangs a loose edge between two nodes. Of two parallel edges, the shorter stays. */
static void attach_if_shortest(Graph *g, int edge, int u, int v) {
    int other = find_arc(g, u, v);
    if (other != NONE && length(g, other) <= g->edge[edge].length) return;
    if (other != NONE) graph_remove_edge(g, other / 2);
    attach(g, edge, u, v);
}

static void add_unit_edge(Graph *g, int u, int v) {
    if (find_arc(g, u, v) != NONE) return;
    g->edge[g->edges] = (Edge){.length = 1};
    attach(g, g->edges++, u, v);
}

static Graph *allocate(int edges) {
    return malloc(sizeof(Graph) + (size_t)edges * (2 * sizeof(Arc) + sizeof(Edge)));
}

static void lay_out(Graph *g, int edges) {
    g->arc = (Arc *)(g + 1);
    g->edge = (Edge *)(g->arc + 2 * edges);
}

Graph *graph_copy(const Graph *g) {
    Graph *copy = allocate(g->edges);
    if (!copy) return NULL;
    *copy = *g;
    lay_out(copy, g->edges);
    memcpy(copy->arc, g->arc, 2 * (size_t)g->edges * sizeof(Arc));
    memcpy(copy->edge, g->edge, (size_t)g->edges * sizeof(Edge));
    return copy;
}

Graph *graph_new(const Grid *grid) {
    const int steps[4] = GRID_STEPS(grid), end = LANES + grid->span;
    int16_t chain[MAX_SPOTS] = {0}; /* for each own stone, the spot that stands for its chain */
    for (int i = 0; i < grid->terminals; i++)
        grid_flood(grid, grid->terminal[i], 0, chain, grid->terminal[i]);
    for (int spot = LANES; spot < end; spot++)
        if (!grid->weight[spot] && !chain[spot]) grid_flood(grid, spot, 0, chain, (int16_t)spot);

    int contacts[MAX_SPOTS] = {0}, most = 4 * grid->span;
    for (int spot = LANES; spot < end; spot++)
        for (int i = 0; grid->weight[spot] == 1 && i < 4; i++) contacts[chain[spot + steps[i]]]++;
    for (int i = 0; i < grid->terminals; i++) contacts[grid->terminal[i]] = 0;
    for (int spot = LANES; spot < end; spot++) most += contacts[spot] * contacts[spot] / 2;

    Graph *g = allocate(most);
    if (!g) return NULL;
    *g = (Graph){.offset = 1 - grid->terminals, .terminals = grid->terminals};
    lay_out(g, most);
    for (int spot = 0; spot < MAX_SPOTS; spot++) g->first[spot] = NONE;
    for (int i = 0; i < grid->terminals; i++) g->terminal[grid->terminal[i]] = true;
    for (int spot = LANES; spot < end; spot++)
        for (int i = 0; grid->weight[spot] == 1 && i < 4; i++) {
            int next = spot + steps[i];
            if (chain[next]) add_unit_edge(g, spot, chain[next]);
            if (grid->weight[next] == 1 && next > spot) add_unit_edge(g, spot, next);
        }
    for (int spot = LANES; spot < end; spot++) /* an unnamed chain gives way to its clique */
        while (chain[spot] == spot && !g->terminal[spot] && g->degree[spot]) {
            int liberty = head(g, g->first[spot]);
            graph_remove_edge(g, g->first[spot] / 2);
            EACH_ARC(g, spot, a) add_unit_edge(g, liberty, head(g, a));
        }
    return g;
}

void graph_mark_edge(const Graph *g, int edge, bool *marked) {
    marked[head(g, 2 * edge)] = marked[tail(g, 2 * edge)] = true;
    for (int spot = g->edge[edge].first; spot; spot = g->inside[spot]) marked[spot] = true;
}

/* Puts an arc that leaves a terminal into the tree, and merges its ends. */
static void contract(Graph *g, int a) {
    int kept = tail(g, a), merged = head(g, a);
    graph_mark_edge(g, a / 2, g->fixed);
    g->offset += length(g, a);
    g->terminals -= g->terminal[merged];
    graph_remove_edge(g, a / 2);
    if (g->degree[merged] > g->degree[kept]) {
        merged = kept;
        kept = head(g, a);
    }
    g->terminal[merged] = false;
    g->terminal[kept] = true;
    while (g->degree[merged]) {
        int moved = g->first[merged];
        graph_remove_edge(g, moved / 2);
        attach_if_shortest(g, moved / 2, kept, head(g, moved));
    }
}

/* Replaces a node of degree two with one edge. */
static void bypass(Graph *g, int node) {
    int a = g->first[node], b = g->arc[a].next;
    Edge *left = &g->edge[a / 2], right = g->edge[b / 2];
    graph_remove_edge(g, a / 2);
    graph_remove_edge(g, b / 2);
    *(left->first ? &g->inside[left->last] : &left->first) = (int16_t)node;
    g->inside[node] = right.first;
    left->last = right.first ? right.last : (int16_t)node;
    left->length = (int16_t)(left->length + right.length);
    attach_if_shortest(g, a / 2, head(g, a), head(g, b));
}

/* The nearest-vertex test: a terminal's shortest edge is in a best tree if the way through it to
 * another terminal is no longer than the second shortest edge. */
static bool contract_nearest(Graph *g, int node) {
    int best = NONE, second = WALL;
    EACH_ARC(g, node, a) {
        int key = 2 * length(g, a) - g->terminal[head(g, a)];
        if (best == NONE || key < 2 * length(g, best) - g->terminal[head(g, best)]) {
            if (best != NONE) second = length(g, best);
            best = a;
        } else if (length(g, a) < second) {
            second = length(g, a);
        }
    }
    int near = head(g, best), spare = second - length(g, best);
    bool sure = g->degree[node] == 1 || g->terminal[near];
    if (!sure && spare > 0)
        EACH_ARC(g, near, a)
            sure |= g->terminal[head(g, a)] && a != (best ^ 1) && length(g, a) <= spare;
    if (sure) contract(g, best);
    return sure;
}

/* The bottleneck test on triangles: an edge between two neighbours of a terminal can go if
 * neither of their edges to the terminal is longer. `reach` is all zero before and after. */
static void remove_chords(Graph *g, int node, int16_t *reach) {
    EACH_ARC(g, node, a) reach[head(g, a)] = (int16_t)length(g, a);
    EACH_ARC(g, node, a) {
        EACH_ARC(g, head(g, a), b) {
            int other = reach[head(g, b)];
            if (other && other <= length(g, b) && length(g, a) <= length(g, b))
                graph_remove_edge(g, b / 2); /* its own links stay, so the loop goes on */
        }
    }
    EACH_ARC(g, node, a) reach[head(g, a)] = 0;
}

void graph_reduce(Graph *g) {
    int16_t reach[MAX_SPOTS] = {0};
    while (g->waiting && g->terminals > 1) {
        int node = g->queue[--g->waiting];
        g->queued[node] = false;
        if (g->terminal[node]) {
            if (g->degree[node] && !contract_nearest(g, node)) remove_chords(g, node, reach);
        } else if (g->degree[node] == 1) {
            graph_remove_edge(g, g->first[node] / 2);
        } else if (g->degree[node] == 2) {
            bypass(g, node);
        }
    }
}
