/* Bounds on how many candidate points can be had without a clash. */
#ifndef GOCONNECT_CLASHES_H
#define GOCONNECT_CLASHES_H

#include "set.h"

/* clash[v] is the points that cannot be in a region with v. It is symmetric, and v is not in it. */

/* Splits the candidates into groups that all clash; a region has at most one point of each. */
int clashes_cover_bound(const Set *clash, const Set *candidates);

/* The bound of the linear programme, by a matching. `sure` gets points that some largest
 * clash-free set holds together (Nemhauser and Trotter). */
int clashes_matching_bound(const Set *clash, const Set *candidates, Set *sure, int64_t *work);

#endif
