#include "net.h"

#include <stdlib.h>

Net *net_new(const Graph *g) {
    size_t links = 2 * (size_t)g->edges, terminals = (size_t)g->terminals;
    size_t heap = links + 2 * MAX_POINTS, cuts = (terminals + 1) * links;
    Net *net = malloc(sizeof(Net) + heap * sizeof(uint64_t) + links * sizeof(Link) +
                      cuts * sizeof(int) + terminals * MAX_POINTS * sizeof(int16_t));
    if (!net) return NULL;
    net->heap = (uint64_t *)(net + 1);
    net->link = (Link *)(net->heap + heap);
    net->cuts = (int *)(net->link + links);
    net->paid = (int16_t *)(net->cuts + cuts);
    net->random = 1;
    return net;
}

bool net_load(Net *net, const Graph *g) {
    int16_t number[MAX_SPOTS], spot_of[MAX_POINTS], stack[MAX_POINTS];
    bool seen[MAX_SPOTS] = {0};
    int nodes = 0, top = 0, found = 0;
    for (int spot = 0; spot < MAX_SPOTS; spot++)
        if (g->terminal[spot]) spot_of[number[spot] = (int16_t)nodes++] = (int16_t)spot;
    seen[stack[top++] = spot_of[0]] = true;
    while (top) {
        int spot = stack[--top];
        if (g->terminal[spot])
            found++;
        else
            spot_of[number[spot] = (int16_t)nodes++] = (int16_t)spot;
        for (int a = g->first[spot]; a != NONE; a = g->arc[a].next)
            if (!seen[g->arc[a].head]) seen[stack[top++] = (int16_t)g->arc[a].head] = true;
    }
    if (found < g->terminals) return false;

    net->nodes = nodes;
    net->terminals = g->terminals;
    int links = 0, *link_of = net->cuts;
    for (int v = 0; v < nodes; v++) {
        net->start[v] = links;
        for (int a = g->first[spot_of[v]]; a != NONE; a = g->arc[a].next, links++) {
            Link *link = &net->link[links];
            *link = (Link){NONE, a / 2, number[g->arc[a].head], g->edge[a / 2].length, 0};
            if (link->head > v) {
                link_of[a / 2] = links;
            } else {
                link->back = link_of[a / 2];
                net->link[link->back].back = links;
            }
        }
    }
    net->start[nodes] = links;
    return true;
}

void net_guess(Net *net, const Graph *g, bool *marked) {
    uint32_t distance[MAX_POINTS];
    int arrival[MAX_POINTS], *cost = net->cuts;
    for (int l = 0; l < net->start[net->nodes]; l++)
        cost[l] = 64 * (net->link[l].length + net->link[l].reduced) + (int)net_random(net, 16);
    for (int v = 0; v < net->nodes; v++) distance[v] = UINT32_MAX;

    /* The tree is the nodes at distance 0. Each terminal joins it when it is the nearest left. */
    int16_t queue[MAX_POINTS + 1] = {(int16_t)net->root};
    bool queued[MAX_POINTS] = {0};
    int in = 1, out = 0;
    distance[net->root] = 0;
    for (;;) {
        for (; out != in; out = out == MAX_POINTS ? 0 : out + 1) {
            int v = queue[out];
            queued[v] = false;
            EACH_LINK(net, v, l) {
                int next = net->link[l].head;
                if (distance[v] + (uint32_t)cost[l] >= distance[next]) continue;
                distance[next] = distance[v] + (uint32_t)cost[l];
                arrival[next] = net->link[l].back;
                if (queued[next]) continue;
                queued[queue[in] = (int16_t)next] = true;
                in = in == MAX_POINTS ? 0 : in + 1;
            }
        }
        int nearest = NONE;
        for (int v = 0; v < net->terminals; v++)
            if (distance[v] && (nearest == NONE || distance[v] < distance[nearest])) nearest = v;
        if (nearest == NONE) return;
        in = out = 0;
        for (int v = nearest; distance[v]; v = net->link[arrival[v]].head) {
            graph_mark_edge(g, net->link[arrival[v]].edge, marked);
            distance[v] = 0;
            queued[queue[in++] = (int16_t)v] = true;
        }
    }
}
