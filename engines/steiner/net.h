/* A snapshot of a graph in flat arrays, with the bounds that dual ascent gives on it. */
#ifndef GOCONNECT_NET_H
#define GOCONNECT_NET_H

#include <stddef.h>

#include "graph.h"

typedef struct {
    int back; /* the link the other way */
    int edge; /* in the graph */
    int16_t head, length;
    int16_t reduced; /* the length that the dual solution leaves unpaid in this direction */
} Link;

/* Nodes are numbered from 0, the terminals first. */
typedef struct {
    int nodes, terminals;
    int start[MAX_POINTS + 1]; /* node v has the links from start[v] up to start[v + 1] */
    Link *link;

    int root, bound;               /* no tree is shorter than the bound */
    int16_t from_root[MAX_POINTS]; /* reduced distances, set by net_eliminate */
    int16_t *paid; /* [terminal * nodes + v]: the duals of the terminal's cuts that leave out v */

    int *cuts;       /* room for the ascent */
    uint64_t *heap;  /* room for Dijkstra's algorithm */
    uint64_t random; /* a seeded generator, so that answers repeat */
} Net;

#define EACH_LINK(net, node, l) for (int l = (net)->start[node]; l < (net)->start[(node) + 1]; l++)

/* A net with room for this graph and all that it shrinks to, or NULL. Release it with free(). */
Net *net_new(const Graph *graph);

/* Takes the snapshot. Returns false if the terminals cannot all reach each other. */
bool net_load(Net *net, const Graph *graph);

/* Wong's dual ascent, for trees directed away from the root. Returns the work done. */
int64_t net_ascend(Net *net, int root);

/* Removes from the graph each edge that is in no tree of length at most `target`.
 * Returns how many it removed. */
int net_eliminate(Net *net, Graph *graph, int target);

/* Marks the spots of a good tree: shortest paths, drawn to the links that the ascent paid for. */
void net_guess(Net *net, const Graph *graph, bool *marked);

static inline uint32_t net_random(Net *net, uint32_t below) {
    net->random = net->random * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((net->random >> 32) * below >> 32);
}

#endif
