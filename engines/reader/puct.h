/* The best-first search: PUCT (Rosin 2011, as in AlphaZero) on a graph, in which a transposition
 * table gives each position one node. Each playout adds a node, evaluated by the network. */
#ifndef GOCONNECT_PUCT_H
#define GOCONNECT_PUCT_H

#include "evaluator.h"

typedef struct {
    int child, visits; /* the child is a node's number, once the move has been tried */
    float prior;
    int spot;
} Edge;

typedef struct {
    uint64_t key;
    float raw_value, value; /* the prover's chance: by the network alone, and by the search */
    int visits, first;      /* its edges start at `first` */
    int16_t edges, tried;   /* those that were tried come first, and then the likeliest other */
    int16_t finish;         /* a move that ends the game at once, or PASS */
    uint8_t mover, winner;  /* the winner is VACANT until the node is solved */
    bool is_provers;        /* whether the mover is the prover */
    bool on_path;
} Node;

typedef struct {
    Evaluator *evaluator;
    Goban root;
    Node *node;
    Edge *edge;
    int *table; /* the transposition table, of node numbers */
    int nodes, edges, node_room, edge_room;
    int at_ko[3]; /* for each colour, the visits that found it banned by a ko, or retaking one */
    Evaluation evaluation;
} Puct;

enum { ROOT = 1 };

/* Evaluates the root. The struct is all zeros, or has been used before. */
void puct_start(Puct *puct, Evaluator *evaluator, const Goban *g, Colour mover);
void puct_release(Puct *puct);

/* Searches until the root has so many visits or is solved. Returns false if the budget ran out. */
bool puct_search(Puct *puct, int visits);

/* The node of a position, which is evaluated if it is new; 0 without memory. */
int puct_node(Puct *puct, const Goban *g, Colour mover);

/* The best move of a node, and its most visited one other than a pass; or NULL. */
const Edge *puct_best(Puct *puct, int node);
const Edge *puct_most_visited(const Puct *puct, int node);

/* The prover's chance at a node if its best move is played. */
float puct_value(Puct *puct, int node);

/* Whether enough of the playouts found this colour banned by a ko, or retaking one. */
static inline bool puct_met_ko(const Puct *puct, Colour colour) {
    return (float)puct->at_ko[colour] > PARAMS.ko_share * (float)puct->node[ROOT].visits;
}

/* For training: spreads some of the root's policy at random, so that new moves are tried. */
void puct_add_noise(Puct *puct, uint64_t seed);

#endif
