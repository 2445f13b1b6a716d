/* The best-first search. It grows a web of positions, one at each visit, along the moves that the
 * network and the visits so far make likeliest. */
#ifndef GOCONNECT_BESTFIRST_H
#define GOCONNECT_BESTFIRST_H

#include "judge.h"

typedef struct {
    int child, visits; /* the child is a node's number, once the move has been tried */
    float chance;
    int spot;
} Branch;

typedef struct {
    uint64_t key;
    float own, value;      /* the owner's chance: by the network alone, and by the search */
    int visits, first;     /* its edges start at `first` */
    int16_t edges, tried;  /* those that were tried come first, and then the likeliest other */
    int16_t finish;        /* a move that ends the game at once, or PASS */
    uint8_t mover, winner; /* the winner is VACANT until the node is decided */
    bool on_path;
} Node;

typedef struct {
    Judge *judge;
    Goban root;
    Node *node;
    Branch *edge;
    int *slot; /* a hash table of node numbers */
    int nodes, edges, node_room, edge_room;
    int at_ko[3]; /* for each colour, the visits that found it banned by a ko, or retaking one */
    int unsafe;   /* joined chains that turned out to be captured */
    Opinion opinion;
} Web;

enum { ROOT = 1 };

/* Judges the root under the judge's rules. The web is all zeros, or has been used before. */
void web_start(Web *web, Judge *judge, const Goban *g, Colour mover);
void web_release(Web *web);

/* Searches until the root has so many visits or is decided. Returns false if the budget ran out. */
bool web_grow(Web *web, int visits);

/* The node of a position, which is judged if it is new; 0 without memory. */
int web_node(Web *web, const Goban *g, Colour mover);

/* The best move of a node, and the one other than a pass that took most reading; or NULL. */
const Branch *web_best(Web *web, int node);
const Branch *web_stubborn(const Web *web, int node);

/* The owner's chance at a node if its best move is played. */
float web_value(Web *web, int node);

/* For training: spreads some of the root's chances at random, so that new moves are tried. */
void web_shake(Web *web, uint64_t seed);

#endif
