/* A position as one colour sees it in the static model: a weight on each point. */
#ifndef GOCONNECT_GRID_H
#define GOCONNECT_GRID_H

#include <stdbool.h>
#include <stdint.h>

enum {
    MAX_SIDE = 25,
    MAX_POINTS = MAX_SIDE * MAX_SIDE,
    LANES = 32, /* arrays are whole blocks of this many spots, with one block of walls each side */
    MAX_SPOTS = LANES + 21 * LANES + LANES,
    WALL = 0x2000, /* above any cost, and small enough that three add up within 16 bits */
    UNREACHABLE = 32767,
};

/* A point is row * cols + col. A spot is an index into the padded rows, where the four
 * neighbours are always spot - 1, spot + 1, spot - stride and spot + stride. */
typedef struct {
    int cols, rows, stride;
    int span;                  /* spots from LANES to LANES + span hold the board */
    int16_t weight[MAX_SPOTS]; /* 0 own stone, 1 empty, WALL opposing stone or off the board */
    int terminals;             /* one spot for each distinct named chain */
    int16_t terminal[MAX_POINTS];
} Grid;

/* An answer to "how many moves connect the terminals?" */
typedef struct {
    int moves; /* UNREACHABLE where nothing connects them */
    int lower_bound;
    int16_t line[MAX_POINTS]; /* the points to play, `moves` of them */
} Tree;

static inline int grid_spot(const Grid *grid, int point) {
    return LANES + point + point / grid->cols;
}

static inline int grid_point(const Grid *grid, int spot) {
    return spot - LANES - (spot - LANES) / grid->stride;
}

#define GRID_STEPS(grid) {-1, 1, -(grid)->stride, (grid)->stride}

/* Cells hold 1, -1 or 0. Stones are points on the board; each counts as an own stone. */
void grid_load(Grid *grid, const int8_t *cells, int cols, int rows, int own, const int *stones,
               int count);

/* Puts own stones on these points, and makes their chains the terminals. */
void grid_name(Grid *grid, const int *stones, int count);

/* Writes `mark` over the spots connected to `start` through weights of at most `heaviest`.
 * Spots whose label is not 0 are not entered. */
void grid_flood(const Grid *grid, int start, int heaviest, int16_t *label, int16_t mark);

/* Finds the own chains in order, and returns how many there are. For each it writes its lowest
 * point, and the number of the first chain that it can reach. */
int grid_parts(const Grid *grid, int16_t *first, int16_t *part);

/* Fills the tree with the empty spots among those marked. */
void tree_from_marks(Tree *tree, const Grid *grid, const bool *marked);

#endif
