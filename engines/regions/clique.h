/* Questions 1 and 2 among stones: the most points of which any three, or any two with the named
 * stone, connect within k moves. */
#ifndef GOCONNECT_CLIQUE_H
#define GOCONNECT_CLIQUE_H

#include "budget.h"
#include "lanes.h"

typedef struct {
    int size, upper_bound;
    int16_t point[MAX_POINTS];
} Clique;

/* The grid has one terminal for question 2, and none for question 1. A region too small to hold
 * the two or three stones counts as empty. */
void clique_largest(const Lanes *lanes, const Grid *grid, int k, Budget *budget, Clique *clique);

#endif
