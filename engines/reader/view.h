/* What the network is shown of a position: the spots around the fight, and features of each. A
 * feature is a number that picks one row of the network's embedding. */
#ifndef GOCONNECT_VIEW_H
#define GOCONNECT_VIEW_H

#include "goban.h"

enum {
    FEATURES = 128,      /* for each side to move; feature 0 stands for a spot out of view */
    SPOT_FEATURES = 8,   /* that each spot has */
    GLOBAL_FEATURES = 4, /* that the position has */
};

typedef struct {
    int count;
    int16_t spot[MAX_POINTS + 16]; /* in rising order, with room to fill a last block */
    uint8_t feature[MAX_POINTS][SPOT_FEATURES], global[GLOBAL_FEATURES];
} View;

/* The number of these rising bounds that the value reaches. The list ends with 0. */
static inline int class_of(int value, const int *bounds) {
    int found = 0;
    while (bounds[found] && value >= bounds[found]) found++;
    return found;
}

#endif
