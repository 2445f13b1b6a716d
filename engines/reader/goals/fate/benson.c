#include "benson.h"

#include <string.h>

/* A region is a connected set of spots without a stone of the owner. It is vital to a chain if all
 * its vacant spots are liberties of that chain. */
typedef struct {
    int first, count; /* its spots, in `spot` */
    int vitals;
    int16_t vital[4];
} Region;

typedef struct {
    const Goban *g;
    int chains, regions, spots;
    int16_t chain[MAX_POINTS], spot[MAX_POINTS];
    Region region[MAX_POINTS]; /* only those that are vital to some chain */
    uint8_t seen[MAX_SPOTS];   /* for a head: whether it may be alive; for other spots, as below */
} Benson;

enum { UNSEEN, SEEN, NOT_VITAL };

static void add_chain(Benson *b, int head) {
    if (!b->seen[head]) b->seen[head] = SEEN, b->chain[b->chains++] = (int16_t)head;
}

/* Keeps as vital only the chains of which this vacant spot is a liberty. */
static void narrow(const Goban *g, Region *r, int spot) {
    int kept = 0;
    for (int i = 0; i < r->vitals; i++) {
        bool touches = false;
        EACH_NEIGHBOUR(g, spot, near) touches |= g->head[near] == r->vital[i];
        r->vital[kept] = r->vital[i], kept += touches;
    }
    r->vitals = kept;
}

/* The flood stops as soon as the region is vital to no chain, as most are. */
static void add_region(Benson *b, int liberty) {
    const Goban *g = b->g;
    Region r = {.first = b->spots, .count = 1};
    int16_t *spot = b->spot + b->spots;
    EACH_NEIGHBOUR(g, liberty, near)
        if (g->colour[near] == OWNER) r.vitals = list_add(r.vital, r.vitals, g->head[near]);
    b->seen[spot[0] = (int16_t)liberty] = SEEN;
    for (int i = 0; i < r.count && r.vitals; i++)
        EACH_NEIGHBOUR(g, spot[i], near) {
            if (g->colour[near] == OWNER || g->colour[near] == BORDER) continue;
            if (b->seen[near] == NOT_VITAL) r.vitals = 0;
            if (b->seen[near]) continue;
            b->seen[spot[r.count++] = (int16_t)near] = SEEN;
            if (g->colour[near] == VACANT) narrow(g, &r, near);
        }
    for (int i = 0; i < r.count; i++) {
        if (!r.vitals) {
            b->seen[spot[i]] = NOT_VITAL;
            continue;
        }
        EACH_NEIGHBOUR(g, spot[i], near)
            if (g->colour[near] == OWNER) add_chain(b, g->head[near]);
    }
    if (r.vitals) b->region[b->regions++] = r, b->spots += r.count;
}

static bool is_enclosed_by_living(const Benson *b, const Region *r) {
    const Goban *g = b->g;
    for (int i = r->first; i < r->first + r->count; i++)
        EACH_NEIGHBOUR(g, b->spot[i], near)
            if (g->colour[near] == OWNER && !b->seen[g->head[near]]) return false;
    return true;
}

/* Gives up the chains with fewer than two vital regions, and returns whether there were any. */
static bool drop_chains(Benson *b) {
    int16_t eyes[MAX_SPOTS];
    bool dropped = false;
    for (int i = 0; i < b->chains; i++) eyes[b->chain[i]] = 0;
    for (const Region *r = b->region; r < b->region + b->regions; r++)
        if (is_enclosed_by_living(b, r))
            for (int i = 0; i < r->vitals; i++) eyes[r->vital[i]]++;
    for (int i = 0; i < b->chains; i++)
        if (b->seen[b->chain[i]] && eyes[b->chain[i]] < 2)
            b->seen[b->chain[i]] = UNSEEN, dropped = true;
    return dropped;
}

int count_pass_alive(const Goban *g, const int16_t *spots, int count) {
    Benson b;
    b.g = g, b.chains = b.regions = b.spots = 0;
    memset(b.seen, UNSEEN, sizeof b.seen);
    for (int i = 0; i < count; i++)
        if (g->colour[spots[i]] == OWNER) add_chain(&b, g->head[spots[i]]);
    for (int i = 0; i < b.chains; i++)
        EACH_STONE(g, b.chain[i], stone)
            EACH_NEIGHBOUR(g, stone, near)
                if (g->colour[near] == VACANT && !b.seen[near]) add_region(&b, near);
    if (b.regions < 2) return 0;
    while (drop_chains(&b)) continue;
    int alive = 0;
    for (int i = 0; i < count; i++)
        alive += g->colour[spots[i]] == OWNER && b.seen[g->head[spots[i]]];
    return alive;
}
