/* What the network is shown of a position: the spots around the fight, and some traits of each. */
#ifndef GOCONNECT_VIEW_H
#define GOCONNECT_VIEW_H

#include "paths.h"
#include "rules.h"

enum {
    TRAITS = 128,     /* for each side to move; trait 0 stands for a spot out of view */
    SPOT_TRAITS = 8,  /* that each spot has */
    WHOLE_TRAITS = 4, /* that the position has */
};

typedef struct {
    int distance, count;
    int16_t spot[MAX_POINTS + 16]; /* in rising order, with room to fill a last block */
    uint8_t trait[MAX_POINTS][SPOT_TRAITS], whole[WHOLE_TRAITS];
} View;

/* Returns false, and sees nothing, if the link is given up. The ends are still two chains. */
bool view_position(View *view, const Rules *rules, Hunt *hunt, const Goban *g, Colour mover);

#endif
