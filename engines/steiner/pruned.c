/* A state is the cheapest known tree on a subset of the terminals and one node. A state is dropped
 * only where it cannot be a branch of the best tree: docs/algorithms.md gives the reasons. */
#include "pruned.h"

#include <stdlib.h>
#include <string.h>

#include "heap.h"
#include "subsets.h"

enum {
    SHIFT = 20,  /* a cost is a length, shifted left, plus the noise of its edges */
    NOISE = 512, /* so little that no tree's noise adds up to one unit of length */
    MOST_WORDS = (MAX_POINTS + 63) / 64,
    GHOST = -2, /* a cost that is known to be possible, but that builds no state */
};

typedef struct {
    uint32_t cost;
    int node;
    int a, b;  /* the states that it is made of; b is NONE for a step, both for a lone terminal */
    int other; /* for a step, the link taken; for a merge that waits, the next one */
} State;

/* A state as later subsets look for it, at its node. */
typedef struct {
    uint64_t low_bits;
    int subset, state;
    int16_t size, excess; /* excess: its length less the duals that it has paid */
} Offer;

typedef struct {
    Net *net;
    int target, half;
    Budget *budget;
    Memory memory;
    Subsets subsets;
    uint64_t all[MOST_WORDS];
    int waiting[MAX_POINTS]; /* the first waiting subset of each size */
    ARRAY(State) states, seeds;
    int free_seeds;
    ARRAY(Offer) offers[MAX_POINTS];
    int all_paid[MAX_POINTS];
    uint32_t *cost; /* of each link */
    int found[3];   /* the states that make up the tree, once there is one */

    /* The subset in hand. */
    uint64_t bits[MOST_WORDS];
    int size, outside;
    int16_t member[MAX_POINTS], cap[MAX_POINTS];
    State label[MAX_POINTS];
    int16_t order[MAX_POINTS];
    int settled;
    bool survives[MAX_POINTS];
} Search;

static bool has(const uint64_t *bits, int terminal) {
    return bits[terminal / 64] >> terminal % 64 & 1;
}

static bool is_outside(const Search *s, int node) {
    return node < s->net->terminals && !has(s->bits, node);
}

/* The most that a state's excess may be at this node. The rest of the tree pays all other duals. */
static int allowance(const Search *s, bool has_root, int node) {
    return s->target - (has_root ? s->all_paid[node] : s->net->bound + s->net->from_root[node]);
}

/* A state's length less the duals that only it pays: those of the members' cuts that hold neither
 * its node nor, if `capped`, an outside terminal. Uncapped, excesses add up in a merge. */
static int excess(const Search *s, const State *state, bool capped) {
    int left = (int)(state->cost >> SHIFT);
    for (int i = 0; i < s->size; i++) {
        int paid = s->net->paid[s->member[i] * s->net->nodes + state->node];
        left -= capped && s->cap[i] < paid ? s->cap[i] : paid;
    }
    return left;
}

static bool within_bound(const Search *s, const State *state) {
    return excess(s, state, true) <= allowance(s, has(s->bits, s->net->root), state->node);
}

static void take_up(Search *s, int subset) {
    const Net *net = s->net;
    int16_t lift[MAX_POINTS];
    memcpy(s->bits, subset_bits(&s->subsets, subset), (size_t)s->subsets.words * sizeof *s->bits);
    s->size = 0;
    for (int z = 0; z < net->terminals; z++) {
        lift[z] = has(s->bits, z) ? WALL : 0;
        if (lift[z]) s->member[s->size++] = (int16_t)z;
    }
    for (int i = 0; i < s->size; i++) {
        const int16_t *paid = net->paid + s->member[i] * net->nodes;
        int16_t cap = WALL;
        for (int z = 0; z < net->terminals; z++)
            if ((int16_t)(paid[z] + lift[z]) < cap) cap = (int16_t)(paid[z] + lift[z]);
        s->cap[i] = cap;
    }
}

/* Any node of a tree on the subset costs no more than that tree. */
static void haunt(Search *s, int state, uint32_t cost) {
    for (; state != NONE; state = s->states.at[state].a) {
        int node = s->states.at[state].node;
        if (cost < s->label[node].cost) s->label[node] = (State){cost, node, GHOST, NONE, NONE};
        haunt(s, s->states.at[state].b, cost);
    }
}

/* Labels the nodes with the subset's merges. Returns whether any of them is within the bound. */
static bool sow(Search *s, int subset) {
    for (int v = 0; v < s->net->nodes; v++) s->label[v].cost = UINT32_MAX;
    State best = {.cost = UINT32_MAX};
    bool hopeful = false;
    for (int i = s->subsets.subset.at[subset].seeds; i != NONE;) {
        State seed = s->seeds.at[i];
        s->seeds.at[i].other = s->free_seeds;
        s->free_seeds = i;
        i = seed.other;
        if (seed.cost >= s->label[seed.node].cost) continue;
        s->label[seed.node] = seed;
        hopeful = hopeful || within_bound(s, &seed);
        if (seed.cost < best.cost) best = seed;
    }
    if (hopeful) {
        haunt(s, best.a, best.cost);
        haunt(s, best.b, best.cost);
    }
    return hopeful;
}

/* Dijkstra's algorithm, as far as the nearest outside terminal: beyond it nothing survives. */
static void spread(Search *s) {
    const Net *net = s->net;
    Heap heap = {net->heap, 0};
    for (int v = 0; v < net->nodes; v++)
        if (s->label[v].cost != UINT32_MAX) heap_push(&heap, s->label[v].cost, v);
    s->settled = 0;
    for (uint32_t limit = UINT32_MAX; heap.size && heap_least(&heap) <= limit;) {
        uint32_t cost = heap_least(&heap);
        int v = heap_pop(&heap);
        if (cost != s->label[v].cost) continue;
        s->order[s->settled++] = (int16_t)v;
        if (is_outside(s, v)) limit = cost, s->outside = v;
        int from = s->label[v].a == GHOST ? GHOST : NONE;
        EACH_LINK(net, v, l) {
            int next = net->link[l].head;
            uint32_t further = cost + s->cost[l];
            if (further < s->label[next].cost) heap_push(&heap, further, next);
            if (further < s->label[next].cost || (further == s->label[next].cost && from != GHOST))
                s->label[next] = (State){further, next, from, GHOST, l}; /* `keep` fills in a, b */
        }
    }
}

/* The threshold test. Nodes are opened from the dearest down; one survives if, when it opens, it
 * and all the outside terminals reach each other through open nodes. */
static void test_thresholds(Search *s) {
    const Net *net = s->net;
    enum { OPEN, CLOSED, REACHED, KNOCKED };
    uint8_t mark[MAX_POINTS] = {OPEN};
    int16_t stack[MAX_POINTS];
    int missing = net->terminals - s->size, top = 0;
    for (int i = 0; i < s->settled; i++) mark[s->order[i]] = CLOSED;
    mark[s->outside] = KNOCKED;
    for (int end = s->settled, start; end; end = start) {
        uint32_t cost = s->label[s->order[end - 1]].cost;
        for (start = end; start && s->label[s->order[start - 1]].cost == cost; start--) {
            int v = s->order[start - 1];
            if (mark[v] == KNOCKED) stack[top++] = (int16_t)v;
            mark[v] = mark[v] == KNOCKED ? REACHED : OPEN;
        }
        while (top) {
            int v = stack[--top];
            missing -= is_outside(s, v);
            EACH_LINK(net, v, l) {
                int next = net->link[l].head;
                if (mark[next] == OPEN) stack[top++] = (int16_t)next;
                mark[next] |= REACHED; /* OPEN becomes REACHED, and CLOSED becomes KNOCKED */
            }
        }
        for (int i = start; i < end; i++)
            s->survives[s->order[i]] = !missing && mark[s->order[i]] == REACHED;
    }
}

/* Stores the states that survive. A step survives only if the state that it came from did. */
static void keep(Search *s, int subset) {
    int state_at[MAX_POINTS], first = s->states.size;
    for (int i = 0; i < s->settled; i++) {
        int v = s->order[i];
        State state = s->label[v];
        state_at[v] = GHOST;
        if (state.b == GHOST && state.a != GHOST) {
            state.a = state_at[s->net->link[s->net->link[state.other].back].head];
            state.b = NONE;
        }
        if (state.a == GHOST || !s->survives[v] || !within_bound(s, &state)) continue;
        if (!ROOM_FOR_ONE(&s->memory, s->states)) return;
        s->states.at[state_at[v] = s->states.size++] = state;
    }
    s->subsets.subset.at[subset].first = first;
    s->subsets.subset.at[subset].end = s->states.size;
}

static void add_seed(Search *s, const uint64_t *bits, int size, State seed) {
    int subset = size > 1 ? subsets_find(&s->subsets, bits) : NONE, at = s->free_seeds;
    if (subset == NONE) {
        if ((subset = subsets_add(&s->subsets, &s->memory, bits)) == NONE) return;
        s->subsets.subset.at[subset].next = s->waiting[size];
        s->waiting[size] = subset;
    }
    if (at != NONE)
        s->free_seeds = s->seeds.at[at].other;
    else if (ROOM_FOR_ONE(&s->memory, s->seeds))
        at = s->seeds.size++;
    else
        return;
    seed.other = s->subsets.subset.at[subset].seeds;
    s->seeds.at[at] = seed;
    s->subsets.subset.at[subset].seeds = at;
}

/* Two states hold more than half of the terminals: look for a third with all the rest. */
static void finish(Search *s, const uint64_t *bits, int size, State pair) {
    int third = NONE;
    if (size < s->net->terminals) {
        uint64_t others[MOST_WORDS];
        for (int w = 0; w < s->subsets.words; w++) others[w] = bits[w] ^ s->all[w];
        int rest = subsets_find(&s->subsets, others);
        if (rest == NONE) return;
        Subset subset = s->subsets.subset.at[rest];
        for (third = subset.first; third < subset.end && s->states.at[third].node != pair.node;)
            third++;
        if (third == subset.end) return;
        pair.cost += s->states.at[third].cost;
    }
    if ((int)(pair.cost >> SHIFT) <= s->target)
        s->found[0] = pair.a, s->found[1] = pair.b, s->found[2] = third;
}

/* Merges a new state with every earlier one at its node, and offers it to later ones. */
static int64_t merge(Search *s, int subset, int index) {
    State state = s->states.at[index];
    int node = state.node, root = s->net->root, own = excess(s, &state, false);
    int with_root = allowance(s, true, node) - own, without = allowance(s, false, node) - own;
    int64_t work = s->offers[node].size;
    for (int i = 0; i < s->offers[node].size && !s->memory.failed; i++) {
        const Offer *offer = &s->offers[node].at[i];
        if (offer->low_bits & s->bits[0]) continue;
        work += 10 * s->subsets.words * s->subsets.words;
        uint64_t bits[MOST_WORDS] = {offer->low_bits | s->bits[0]}, shared = 0;
        for (int w = 1; w < s->subsets.words; w++) {
            shared |= subset_bits(&s->subsets, offer->subset)[w] & s->bits[w];
            bits[w] = subset_bits(&s->subsets, offer->subset)[w] | s->bits[w];
        }
        if (shared || offer->excess > (has(bits, root) ? with_root : without)) continue;
        State pair = {state.cost + s->states.at[offer->state].cost, node, index, offer->state,
                      NONE};
        if ((int)(pair.cost >> SHIFT) > s->target) continue;
        int size = s->size + offer->size;
        (size <= s->half ? add_seed : finish)(s, bits, size, pair);
        work += 150;
    }
    if (ROOM_FOR_ONE(&s->memory, s->offers[node]))
        s->offers[node].at[s->offers[node].size++] =
            (Offer){s->bits[0], subset, index, (int16_t)s->size, (int16_t)own};
    return work + 100;
}

static void run(Search *s) {
    const Net *net = s->net;
    for (int size = 1; size <= s->half; size++)
        for (int subset = s->waiting[size]; subset != NONE;
             subset = s->subsets.subset.at[subset].next) {
            int first = s->states.size;
            int64_t work = 200 + net->nodes + size * net->terminals / 2;
            take_up(s, subset);
            if (sow(s, subset)) {
                spread(s);
                test_thresholds(s);
                keep(s, subset);
                work += 4 * net->start[net->nodes] + 70 * s->settled;
            }
            for (int i = first; i < s->states.size && !s->memory.failed; i++)
                work += merge(s, subset, i);
            if (s->memory.failed) s->budget->limit = -1;
            if (!budget_spend(s->budget, work) || s->found[0] != NONE) return;
        }
}

static void mark_tree(const Search *s, const Graph *g, int index, bool *marked) {
    for (; index != NONE; index = s->states.at[index].a) {
        const State *state = &s->states.at[index];
        if (state->a != NONE && state->b == NONE)
            graph_mark_edge(g, s->net->link[state->other].edge, marked);
        mark_tree(s, g, state->b, marked);
    }
}

bool pruned_search(Net *net, const Graph *g, int target, Budget *budget, bool *marked) {
    Search *s = calloc(1, sizeof *s);
    if (!s) return !(budget->aborted = true);
    s->net = net;
    s->target = target;
    s->half = net->terminals / 2;
    s->budget = budget;
    s->subsets.words = (net->terminals + 63) / 64;
    s->free_seeds = s->found[0] = s->found[1] = s->found[2] = NONE;
    s->cost = (uint32_t *)net->cuts;
    for (int l = 0; l < net->start[net->nodes]; l++) {
        const Link *link = &net->link[l];
        s->cost[l] = link->back < l ? s->cost[link->back]
                                    : ((uint32_t)link->length << SHIFT) + net_random(net, NOISE);
    }
    for (int size = 0; size <= s->half; size++) s->waiting[size] = NONE;
    for (int z = 0; z < net->terminals; z++) {
        uint64_t bits[MOST_WORDS] = {0};
        s->all[z / 64] |= bits[z / 64] = (uint64_t)1 << z % 64;
        if (!s->memory.failed) add_seed(s, bits, 1, (State){0, z, NONE, NONE, NONE});
        for (int v = 0; v < net->nodes; v++) s->all_paid[v] += net->paid[z * net->nodes + v];
    }
    if (s->memory.failed)
        budget->aborted = true;
    else
        run(s);

    bool found = s->found[0] != NONE;
    for (int i = 0; i < 3; i++) mark_tree(s, g, s->found[i], marked);
    for (int v = 0; v < net->nodes; v++) free(s->offers[v].at);
    free(s->states.at);
    free(s->seeds.at);
    subsets_free(&s->subsets);
    free(s);
    return found;
}
