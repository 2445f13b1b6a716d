/* The Dreyfus-Wagner programme pruned by separators, after the idea of Iwata and Shigemura. */
#ifndef GOCONNECT_PRUNED_H
#define GOCONNECT_PRUNED_H

#include "budget.h"
#include "net.h"

/* Looks for a tree of length at most `target`, and marks its spots. A false result proves that
 * there is none, provided that budget is left. net_eliminate has run on the net with this target.
 */
bool pruned_search(Net *net, const Graph *graph, int target, Budget *budget, bool *marked);

#endif
