/* Lower bounds. A tree directed away from the root enters every set of nodes that holds a
 * terminal but not the root. The ascent charges such sets to the links that enter them, never more
 * than a link's length; so a tree's length is at least all the charges plus its reduced length. */
#include "heap.h"
#include "net.h"

enum { OUTSIDE = INT16_MAX };

/* The set around one terminal: the nodes that reach it over links that are fully paid. */
typedef struct {
    int *entering, count;
    int16_t raised;
    bool active;
} Cut;

static void take_in(const Net *net, Cut *cut, int16_t *paid, int node) {
    paid[node] = cut->raised;
    EACH_LINK(net, node, l)
        if (paid[net->link[l].head] == OUTSIDE) cut->entering[cut->count++] = l;
}

/* Brings a cut up to date. It ends once it holds the root, or a terminal that is still active. */
static bool grow(const Net *net, Cut *cuts, int terminal) {
    Cut *cut = &cuts[terminal];
    int16_t *paid = net->paid + terminal * net->nodes;
    for (int i = 0; i < cut->count; i++) {
        const Link *link = &net->link[cut->entering[i]];
        if (paid[link->head] != OUTSIDE || net->link[link->back].reduced) continue;
        if (link->head == net->root || (link->head < net->terminals && cuts[link->head].active))
            return cut->active = false;
        take_in(net, cut, paid, link->head);
    }
    int kept = 0;
    for (int i = 0; i < cut->count; i++) {
        cut->entering[kept] = cut->entering[i];
        kept += paid[net->link[cut->entering[i]].head] == OUTSIDE;
    }
    cut->count = kept;
    return true;
}

static void charge(Net *net, Cut *cut) {
    int16_t least = INT16_MAX;
    for (int i = 0; i < cut->count; i++) {
        int16_t reduced = net->link[net->link[cut->entering[i]].back].reduced;
        if (reduced < least) least = reduced;
    }
    for (int i = 0; i < cut->count; i++)
        net->link[net->link[cut->entering[i]].back].reduced -= least;
    cut->raised += least;
    net->bound += least;
}

int64_t net_ascend(Net *net, int root) {
    const int links = net->start[net->nodes];
    Cut cuts[MAX_POINTS];
    Heap heap = {net->heap, 0};
    int64_t work = 0;
    net->root = root;
    net->bound = 0;
    for (int l = 0; l < links; l++) net->link[l].reduced = net->link[l].length;
    for (int i = 0; i < net->terminals * net->nodes; i++) net->paid[i] = OUTSIDE;
    for (int z = 0; z < net->terminals; z++) {
        cuts[z] = (Cut){net->cuts + (size_t)z * (size_t)links, 0, 0, z != root};
        take_in(net, &cuts[z], net->paid + z * net->nodes, z);
        if (z != root) heap_push(&heap, 16 * (uint32_t)cuts[z].count + net_random(net, 16), z);
    }
    while (heap.size) { /* the smallest cut first: it uses up the fewest links */
        int z = heap_pop(&heap);
        work += 60 + 8 * cuts[z].count;
        if (!grow(net, cuts, z)) continue;
        if (!heap.size || (uint32_t)cuts[z].count <= heap_least(&heap) / 16) {
            charge(net, &cuts[z]);
            if (!grow(net, cuts, z)) continue;
        }
        heap_push(&heap, 16 * (uint32_t)cuts[z].count + net_random(net, 16), z);
    }
    for (int z = 0; z < net->terminals; z++)
        for (int16_t *paid = net->paid + z * net->nodes, v = 0; v < net->nodes; v++)
            paid[v] = paid[v] < cuts[z].raised ? paid[v] : cuts[z].raised;
    return work + 20 * links;
}

/* Reduced distances from the root, or backwards to any other terminal; slack + 1 beyond that. */
static void reduced_distances(const Net *net, bool backwards, int slack, int16_t *distance) {
    Heap heap = {net->heap, 0};
    int16_t level[MAX_POINTS]; /* nodes at the distance in hand, which need no heap */
    int top = 0;
    for (int v = 0; v < net->nodes; v++) {
        bool source = v < net->terminals && (v != net->root) == backwards;
        distance[v] = source ? 0 : (int16_t)(slack + 1);
        if (source) level[top++] = (int16_t)v;
    }
    while (top || heap.size) {
        int v = top ? level[--top] : heap_pop(&heap);
        EACH_LINK(net, v, l) {
            int next = net->link[l].head,
                step = net->link[backwards ? net->link[l].back : l].reduced;
            if (distance[v] + step >= distance[next]) continue;
            distance[next] = (int16_t)(distance[v] + step);
            if (step)
                heap_push(&heap, (uint32_t)distance[next], next);
            else
                level[top++] = (int16_t)next;
        }
    }
}

int net_eliminate(Net *net, Graph *g, int target) {
    int16_t to_leaf[MAX_POINTS];
    int slack = target - net->bound, removed = 0;
    reduced_distances(net, false, slack, net->from_root);
    reduced_distances(net, true, slack, to_leaf);
    for (int v = 0; v < net->nodes; v++)
        EACH_LINK(net, v, l) {
            const Link *link = &net->link[l];
            int u = link->head;
            if (u < v) continue;
            bool out = u != net->root && net->from_root[v] + link->reduced + to_leaf[u] <= slack;
            bool in = v != net->root &&
                      net->from_root[u] + net->link[link->back].reduced + to_leaf[v] <= slack;
            if (out || in) continue;
            graph_remove_edge(g, link->edge);
            removed++;
        }
    return removed;
}
