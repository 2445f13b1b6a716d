#include "puct.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { REPEATED = 0 }; /* the node for a repeated position, which the prover loses */

static inline float for_mover(const Node *node, float value) {
    return node->is_provers ? value : 1 - value;
}

static int *table_slot(const Puct *p, uint64_t key) {
    unsigned at = (unsigned)(key >> 32), mask = 2 * (unsigned)p->node_room - 1;
    while (p->table[at & mask] && p->node[p->table[at & mask]].key != key) at++;
    return &p->table[at & mask];
}

static bool make_room(Puct *p) {
    if (p->edges + MAX_POINTS >= p->edge_room) {
        Edge *edge = realloc(p->edge, (size_t)(2 * p->edge_room + 4096) * sizeof *edge);
        if (!edge) return false;
        p->edge = edge, p->edge_room = 2 * p->edge_room + 4096;
    }
    if (p->nodes < p->node_room) return true;
    int room = p->node_room ? 4 * p->node_room : 256;
    Node *node = realloc(p->node, (size_t)room * sizeof *node);
    int *table = node ? calloc(2 * (size_t)room, sizeof *table) : NULL;
    if (node) p->node = node;
    if (!table) return false;
    free(p->table);
    p->table = table, p->node_room = room;
    for (int i = ROOT; i < p->nodes; i++) *table_slot(p, node[i].key) = i;
    return true;
}

/* Brings the likeliest untried move to the front of the untried ones. */
static void bring_forward(Puct *p, const Node *node) {
    Edge *next = p->edge + node->first + node->tried, *best = next;
    if (node->tried == node->edges) return;
    for (Edge *edge = next; edge < p->edge + node->first + node->edges; edge++)
        if (edge->prior > best->prior) best = edge;
    Edge swapped = *next;
    *next = *best, *best = swapped;
}

int puct_node(Puct *p, const Goban *g, Colour mover) {
    if (!make_room(p)) return p->evaluator->budget->aborted = true, 0;
    uint64_t key = position_key(g, mover);
    int *slot = table_slot(p, key), finish;
    if (*slot) return *slot;
    Evaluation *evaluation = &p->evaluation;
    Colour prover = p->evaluator->goal->prover, winner = winner_of(p->evaluator, g, mover, &finish);
    if (!winner && !(evaluate(p->evaluator, g, mover, evaluation) && evaluation->count))
        winner = other(prover);
    float won = finish == PASS ? 1 : PARAMS.discount;
    float value = !winner ? evaluation->value : winner == prover ? won : 0;
    Node *node = &p->node[ *slot = p->nodes++];
    *node = (Node){key,
                   value,
                   value,
                   .visits = 1,
                   .first = p->edges,
                   .finish = (int16_t)finish,
                   .mover = (uint8_t)mover,
                   .is_provers = mover == prover,
                   .winner = (uint8_t)winner};
    for (; !winner && node->edges < evaluation->count; node->edges++) {
        Move move = evaluation->move[node->edges];
        p->edge[p->edges++] = (Edge){.prior = move.prior, .spot = move.spot};
    }
    bring_forward(p, node);
    return *slot;
}

void puct_start(Puct *p, Evaluator *evaluator, const Goban *g, Colour mover) {
    p->evaluator = evaluator, p->root = *g;
    p->nodes = p->edges = p->at_ko[OWNER] = p->at_ko[OPPONENT] = 0;
    if (p->table) memset(p->table, 0, 2 * (size_t)p->node_room * sizeof *p->table);
    if (!make_room(p)) {
        evaluator->budget->aborted = true;
        return;
    }
    p->node[p->nodes++] = (Node){.visits = 1, .winner = (uint8_t)other(evaluator->goal->prover)};
    puct_node(p, g, mover);
    budget_spend(evaluator->budget, 1);
}

void puct_release(Puct *p) { free(p->node), free(p->edge), free(p->table); }

/* The PUCT rule, at a node that is not solved. A child may have been solved through another parent:
 * one that is won is taken at once, and one that is lost is avoided. */
static int select_edge(const Puct *p, const Node *node) {
    const Edge *edge = p->edge + node->first;
    float explore = PARAMS.c_puct * sqrtf((float)node->visits), top = -2, tried = 0;
    int best = 0;
    for (int i = 0; i < node->tried; i++) {
        const Node *child = &p->node[edge[i].child];
        if (child->winner == node->mover) return i;
        tried += child->winner ? 0 : edge[i].prior;
        float score = child->winner ? -1
                                    : for_mover(node, child->value) +
                                          explore * edge[i].prior / (float)(1 + edge[i].visits);
        if (score > top) top = score, best = i;
    }
    float fpu = for_mover(node, node->value) * (1 - PARAMS.fpu_reduction * sqrtf(tried));
    bool untried = node->tried < node->edges && fpu + explore * edge[node->tried].prior > top;
    return untried ? node->tried : best;
}

/* A node's value is the weighted mean of its children's. As in MCTS-Solver, it is solved once one
 * child is won or all are lost. */
static void back_up(Puct *p, Node *node) {
    const Edge *edge = p->edge + node->first;
    float total = node->raw_value, weights = 1, won = -1, lost = -1;
    bool open = node->tried < node->edges;
    for (int i = 0; i < node->tried; i++) {
        const Node *child = &p->node[edge[i].child];
        float visits = (float)edge[i].visits, value = PARAMS.discount * child->value;
        float weight = visits * (1 - PARAMS.visit_emphasis + PARAMS.visit_emphasis * sqrtf(visits)),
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

static void playout(Puct *p) {
    int path[MOST_PLIES], length = 0;
    bool at_ko[3] = {false};
    Goban g;
    goban_copy(&g, &p->root);
    for (int number = ROOT; !p->node[number].winner;) {
        Node *node = &p->node[path[length++] = number];
        Colour mover = node->mover;
        int index = select_edge(p, node), at = node->first + index, spot = p->edge[at].spot;
        node->on_path = true;
        at_ko[mover] |=
            g.ko != PASS && (spot == g.ko || is_banned(p->evaluator->goal, &g, g.ko, mover));
        goban_play(&g, spot, mover);
        if (index == node->tried) {
            node->tried++;
            bring_forward(p, node);
            int child = puct_node(p, &g, other(mover)); /* this may move the nodes and edges */
            p->edge[at].child = child;
        }
        Edge *edge = &p->edge[at];
        if (p->node[edge->child].on_path || length == MOST_PLIES) edge->child = REPEATED;
        /* A child that has had more visits, by way of other parents, needs no further one. */
        if (++edge->visits <= p->node[number = edge->child].visits) break;
    }
    p->at_ko[OWNER] += at_ko[OWNER], p->at_ko[OPPONENT] += at_ko[OPPONENT];
    while (length--) {
        p->node[path[length]].on_path = false;
        back_up(p, &p->node[path[length]]);
    }
}

bool puct_search(Puct *p, int visits) {
    Budget *budget = p->evaluator->budget;
    while (budget_left(budget) && p->node[ROOT].visits < visits && !p->node[ROOT].winner) {
        playout(p);
        budget_spend(budget, 1);
    }
    return budget_left(budget);
}

const Edge *puct_best(Puct *p, int number) {
    const Node *node = &p->node[number];
    const Edge *edge = p->edge + node->first, *best = node->edges ? edge : NULL;
    float top = -1e9f;
    for (int i = 0; i < node->tried; i++) {
        const Node *child = &p->node[edge[i].child];
        float value = for_mover(node, child->value), visits = (float)edge[i].visits;
        float score = child->winner == node->mover     ? 2 + value
                      : child->winner && !node->winner ? -2
                                                       : value - PARAMS.lcb_width / sqrtf(visits);
        if (edge[i].spot == PASS && score > -2) score -= PARAMS.pass_penalty;
        if (score > top) top = score, best = &edge[i];
    }
    return top == -2 && node->tried < node->edges ? edge + node->tried : best;
}

const Edge *puct_most_visited(const Puct *p, int number) {
    const Node *node = &p->node[number];
    const Edge *best = NULL;
    float top = 0;
    for (const Edge *edge = p->edge + node->first; edge < p->edge + node->first + node->edges;
         edge++) {
        float effort = (float)edge->visits + edge->prior;
        if (edge->spot != PASS && effort > top) top = effort, best = edge;
    }
    return best;
}

float puct_value(Puct *p, int number) {
    const Edge *best = puct_best(p, number);
    const Node *node = &p->node[number];
    if (node->winner || !best || best->visits < 2) return node->value;
    return PARAMS.discount * p->node[best->child].value;
}

void puct_add_noise(Puct *p, uint64_t seed) {
    const Node *root = &p->node[ROOT];
    Edge *edge = p->edge + root->first;
    float noise[MAX_POINTS + 1], total = 0;
    for (int i = 0; i < root->edges; i++) {
        float draw = (float)(mix_bits(seed + (uint64_t)i) >> 40) / (1 << 24);
        for (int k = 0; k < 2; k++) draw *= draw;
        total += noise[i] = draw * sqrtf(sqrtf(edge[i].prior)) + 1e-9f;
    }
    for (int i = 0; i < root->edges; i++)
        edge[i].prior =
            (1 - PARAMS.noise_share) * edge[i].prior + PARAMS.noise_share * noise[i] / total;
    bring_forward(p, root);
}
