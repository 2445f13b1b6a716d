/* What a position looks like to the side to move, and which moves are worth reading in it. */
#ifndef GOCONNECT_SURVEY_H
#define GOCONNECT_SURVEY_H

#include "paths.h"

enum { PLENTY = 5 }; /* liberties beyond this are not counted */

typedef struct {
    const Goban *g;
    Colour mover;
    int a, b, last, distance; /* a and b are heads; `last` is the move just played, or PASS */
    Paths paths;
    uint8_t width[FAR + 1];    /* how many vacant spots of shortest paths lie at each distance */
    uint8_t rescue[MAX_SPOTS]; /* for a head: the liberties of the weakest chain that it presses */
    Set candidates;
    Set listed; /* the heads whose `liberty` is filled in */
    int16_t liberty[MAX_SPOTS][PLENTY];
} Survey;

static inline int at_most(int value, int most) { return value < most ? value : most; }
static inline bool is_near_path(const Survey *s, int node) {
    return s->paths.excess[node] <= DETOUR;
}

/* Returns false, and surveys nothing, if the distance between the chains is above `limit`. */
bool survey_position(Survey *survey, const Goban *g, Colour mover, int a, int b, int last,
                     int limit);

/* The first PLENTY liberties of a chain. */
const int16_t *survey_liberties(Survey *survey, int head);

/* The liberties of a stone on a vacant spot, up to PLENTY. A capture counts only where it touches.
 */
int survey_breath(Survey *survey, int spot, Colour colour);

#endif
