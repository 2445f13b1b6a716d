#include "bestfirst.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

static const float CURIOSITY =
    0.8f; /* how much a likely move with few visits counts against a good one */
static const float CAUTION =
    0.3f; /* how much worse than the tried moves an untried one is taken to be */
static const float SHARPNESS = 0.5f; /* how much more than its visits a much visited move weighs */
static const float DECAY = 0.995f; /* of the owner's chance with each move: he must make progress */

static const float IDLENESS = 0.05f; /* how much better a pass must be, to be the best move */

enum { REPEATED = 0 }; /* the node for a line that goes round in a circle, which the cutter wins */

static inline float for_mover(const Node *node, float value) {
    return node->mover == OWNER ? value : 1 - value;
}

static int *slot_for(const Web *t, uint64_t key) {
    unsigned at = (unsigned)(key >> 32), mask = 2 * (unsigned)t->node_room - 1;
    while (t->slot[at & mask] && t->node[t->slot[at & mask]].key != key) at++;
    return &t->slot[at & mask];
}

static bool make_room(Web *t) {
    if (t->edges + MAX_POINTS >= t->edge_room) {
        Branch *edge = realloc(t->edge, (size_t)(2 * t->edge_room + 4096) * sizeof *edge);
        if (!edge) return false;
        t->edge = edge, t->edge_room = 2 * t->edge_room + 4096;
    }
    if (t->nodes < t->node_room) return true;
    int room = t->node_room ? 4 * t->node_room : 256;
    Node *node = realloc(t->node, (size_t)room * sizeof *node);
    int *slot = node ? calloc(2 * (size_t)room, sizeof *slot) : NULL;
    if (node) t->node = node;
    if (!slot) return false;
    free(t->slot);
    t->slot = slot, t->node_room = room;
    for (int i = ROOT; i < t->nodes; i++) *slot_for(t, node[i].key) = i;
    return true;
}

/* Brings the likeliest untried move to the front of the untried ones. */
static void line_up(Web *t, const Node *node) {
    Branch *next = t->edge + node->first + node->tried, *best = next;
    if (node->tried == node->edges) return;
    for (Branch *edge = next; edge < t->edge + node->first + node->edges; edge++)
        if (edge->chance > best->chance) best = edge;
    Branch swapped = *next;
    *next = *best, *best = swapped;
}

int web_node(Web *t, const Goban *g, Colour mover) {
    if (!make_room(t)) return t->judge->budget->aborted = true, 0;
    uint64_t key = table_key(g, mover);
    int *slot = slot_for(t, key), finish;
    if (*slot) return *slot;
    const Rules *rules = &t->judge->rules;
    Opinion *opinion = &t->opinion;
    Colour winner = rules_winner(rules, &t->judge->hunt, g, mover, &finish);
    t->unsafe += winner == CUTTER && !is_captured(rules, g) && is_one_chain(rules, g);
    if (!winner && !(judge_position(t->judge, g, mover, opinion) && opinion->count))
        winner = CUTTER;
    float value = !winner ? opinion->connects : winner == CUTTER ? 0 : finish == PASS ? 1 : DECAY;
    Node *node = &t->node[ *slot = t->nodes++];
    *node = (Node){key,
                   value,
                   value,
                   .visits = 1,
                   .first = t->edges,
                   .finish = (int16_t)finish,
                   .mover = (uint8_t)mover,
                   .winner = (uint8_t)winner};
    for (; !winner && node->edges < opinion->count; node->edges++) {
        Move move = opinion->move[node->edges];
        t->edge[t->edges++] = (Branch){.chance = move.chance, .spot = move.spot};
    }
    line_up(t, node);
    return *slot;
}

void web_start(Web *t, Judge *judge, const Goban *g, Colour mover) {
    t->judge = judge, t->root = *g;
    t->nodes = t->edges = t->unsafe = t->at_ko[OWNER] = t->at_ko[CUTTER] = 0;
    if (t->slot) memset(t->slot, 0, 2 * (size_t)t->node_room * sizeof *t->slot);
    if (!make_room(t)) {
        judge->budget->aborted = true;
        return;
    }
    t->node[t->nodes++] = (Node){.visits = 1, .winner = CUTTER};
    web_node(t, g, mover);
    budget_spend(judge->budget, 1);
}

void web_release(Web *t) { free(t->node), free(t->edge), free(t->slot); }

/* The node is not decided, so some move is untried or undecided; or one has been decided for the
 * mover by way of another parent. */
static int choose(const Web *t, const Node *node) {
    const Branch *edge = t->edge + node->first;
    float urge = CURIOSITY * sqrtf((float)node->visits), top = -2, tried = 0;
    int best = 0;
    for (int i = 0; i < node->tried; i++) {
        const Node *child = &t->node[edge[i].child];
        if (child->winner == node->mover) return i;
        tried += child->winner ? 0 : edge[i].chance;
        float score = child->winner ? -1
                                    : for_mover(node, child->value) +
                                          urge * edge[i].chance / (float)(1 + edge[i].visits);
        if (score > top) top = score, best = i;
    }
    float guess = for_mover(node, node->value) * (1 - CAUTION * sqrtf(tried));
    bool untried = node->tried < node->edges && guess + urge * edge[node->tried].chance > top;
    return untried ? node->tried : best;
}

/* A node's value is the mean of its children's, in which the most visited count most. */
static void update(Web *t, Node *node) {
    const Branch *edge = t->edge + node->first;
    float total = node->own, weights = 1, won = -1, lost = -1;
    bool open = node->tried < node->edges;
    for (int i = 0; i < node->tried; i++) {
        const Node *child = &t->node[edge[i].child];
        float visits = (float)edge[i].visits, value = DECAY * child->value;
        float weight = visits * (1 - SHARPNESS + SHARPNESS * sqrtf(visits)),
              mine = for_mover(node, value);
        total += weight * value, weights += weight;
        open |= !child->winner;
        if (child->winner == node->mover && mine > won) won = mine;
        if (mine > lost) lost = mine;
    }
    node->visits++;
    node->winner = (uint8_t)(won >= 0 ? node->mover : open ? VACANT : other(node->mover));
    node->value = node->winner ? for_mover(node, won >= 0 ? won : lost) : total / weights;
}

static void visit(Web *t) {
    int path[MOST_PLIES], length = 0;
    bool at_ko[3] = {false};
    Goban g;
    goban_copy(&g, &t->root);
    for (int number = ROOT; !t->node[number].winner;) {
        Node *node = &t->node[path[length++] = number];
        Colour mover = node->mover;
        int index = choose(t, node), at = node->first + index, spot = t->edge[at].spot;
        node->on_path = true;
        at_ko[mover] |=
            g.ko != PASS && (spot == g.ko || is_banned(&t->judge->rules, &g, g.ko, mover));
        goban_play(&g, spot, mover);
        if (index == node->tried) {
            node->tried++;
            line_up(t, node);
            int child = web_node(t, &g, other(mover)); /* this may move the nodes and edges */
            t->edge[at].child = child;
        }
        Branch *edge = &t->edge[at];
        if (t->node[edge->child].on_path || length == MOST_PLIES) edge->child = REPEATED;
        /* A child that has had more visits, by way of other parents, needs no further one. */
        if (++edge->visits <= t->node[number = edge->child].visits) break;
    }
    t->at_ko[OWNER] += at_ko[OWNER], t->at_ko[CUTTER] += at_ko[CUTTER];
    while (length--) {
        t->node[path[length]].on_path = false;
        update(t, &t->node[path[length]]);
    }
}

bool web_grow(Web *t, int visits) {
    Budget *budget = t->judge->budget;
    while (budget_left(budget) && t->node[ROOT].visits < visits && !t->node[ROOT].winner) {
        visit(t);
        budget_spend(budget, 1);
    }
    return budget_left(budget);
}

const Branch *web_best(Web *t, int number) {
    const Node *node = &t->node[number];
    const Branch *edge = t->edge + node->first, *best = node->edges ? edge : NULL;
    float top = -1e9f;
    for (int i = 0; i < node->tried; i++) {
        const Node *child = &t->node[edge[i].child];
        float value = for_mover(node, child->value), visits = (float)edge[i].visits;
        float score = child->winner == node->mover     ? 2 + value
                      : child->winner && !node->winner ? -2
                                                       : value - 0.5f / sqrtf(visits);
        if (edge[i].spot == PASS && score > -2) score -= IDLENESS;
        if (score > top) top = score, best = &edge[i];
    }
    return top == -2 && node->tried < node->edges ? edge + node->tried : best;
}

const Branch *web_stubborn(const Web *t, int number) {
    const Node *node = &t->node[number];
    const Branch *best = NULL;
    float top = 0;
    for (const Branch *edge = t->edge + node->first; edge < t->edge + node->first + node->edges;
         edge++) {
        float effort = (float)edge->visits + edge->chance;
        if (edge->spot != PASS && effort > top) top = effort, best = edge;
    }
    return best;
}

float web_value(Web *t, int number) {
    const Branch *best = web_best(t, number);
    const Node *node = &t->node[number];
    if (node->winner || !best || best->visits < 2) return node->value;
    return DECAY * t->node[best->child].value;
}

void web_shake(Web *t, uint64_t seed) {
    const Node *root = &t->node[ROOT];
    Branch *edge = t->edge + root->first;
    float noise[MAX_POINTS + 1], total = 0;
    for (int i = 0; i < root->edges; i++) {
        float chance = (float)(scramble(seed + (uint64_t)i) >> 40) / (1 << 24);
        for (int k = 0; k < 2; k++) chance *= chance;
        total += noise[i] = chance * sqrtf(sqrtf(edge[i].chance)) + 1e-9f;
    }
    for (int i = 0; i < root->edges; i++)
        edge[i].chance = 0.75f * edge[i].chance + 0.25f * noise[i] / total;
    line_up(t, root);
}
