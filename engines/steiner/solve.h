/* The shortest tree for any number of terminals. */
#ifndef GOCONNECT_SOLVE_H
#define GOCONNECT_SOLVE_H

#include "budget.h"
#include "lanes.h"

/* Past the budget, the tree is the best one found and its lower bound is below its moves. */
void steiner_tree(const Lanes *lanes, const Grid *grid, Budget *budget, Tree *tree);

#endif
