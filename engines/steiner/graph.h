/* The unit-edge reduction of a grid, and the tests that shrink it without raising its optimum.
 * Each named chain is one terminal node, and each other own chain a clique on its liberties. */
#ifndef GOCONNECT_GRAPH_H
#define GOCONNECT_GRAPH_H

#include "grid.h"

enum { NONE = -1 };

/* Edge e is the arcs 2e and 2e + 1. Each node keeps a list of the arcs that leave it. */
typedef struct {
    int head, next, previous;
} Arc;

typedef struct {
    int16_t length;
    int16_t first, last; /* the spots that the edge stands for, linked by Graph.inside; 0 if none */
    bool loose;          /* removed from the graph */
} Edge;

typedef struct {
    int offset;    /* moves = offset + the length of a tree on the terminals */
    int terminals; /* how many are left */
    int edges;     /* slots in use, removed edges included */
    int first[MAX_SPOTS];
    int16_t degree[MAX_SPOTS], inside[MAX_SPOTS];
    bool terminal[MAX_SPOTS];
    bool fixed[MAX_SPOTS]; /* spots that were contracted into a terminal, and so are played */
    int16_t queue[MAX_SPOTS], waiting; /* nodes that have changed since they were last tested */
    bool queued[MAX_SPOTS];
    Arc *arc;
    Edge *edge;
} Graph;

/* These two return NULL when memory runs out. Release a graph with free(). */
Graph *graph_new(const Grid *grid);
Graph *graph_copy(const Graph *graph);

void graph_remove_edge(Graph *graph, int edge);
void graph_reduce(Graph *graph);

/* Marks the spots that an edge stands for, its ends included. */
void graph_mark_edge(const Graph *graph, int edge, bool *marked);

#endif
