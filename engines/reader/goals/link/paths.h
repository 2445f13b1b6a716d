/* The distance between the two chains, and the points that lie on or near a shortest path.
 * A path pays one for a vacant point, nothing for an owner's chain, and for a cutter's chain its
 * liberties and one stone to cross it. */
#ifndef GOCONNECT_PATHS_H
#define GOCONNECT_PATHS_H

#include "reader/goban.h"

enum { FAR = 100, DETOUR = 2, FARTHEST = FAR - DETOUR - 1 };

typedef struct {
    int a, count;              /* a is the head of the end with fewer liberties */
    int16_t node[MAX_POINTS];  /* vacant spots and heads, at most DETOUR off a shortest path */
    uint8_t excess[MAX_SPOTS]; /* of those nodes, by how much; FAR for all others */
    uint8_t from_a[MAX_SPOTS], from_b[MAX_SPOTS];
} Paths;

/* Returns the distance, or FAR if it is above `limit`, which is at most FARTHEST. */
int paths_distance(const Goban *g, int a, int b, int limit);

/* The same, and unless the distance is FAR it also fills in the paths. */
int paths_map(const Goban *g, int a, int b, int limit, Paths *paths);

#endif
