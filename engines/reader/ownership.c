#include "ownership.h"

#include <string.h>

#include "influence.h"
#include "survey.h"

/* There is no target and no fight, so the features for those tell other things. */
enum {
    FULLNESS = STONE,            /* of the board, in tenths, to 6 */
    BOARD = STONE + 7,           /* small, middling or large */
    NEARER = EXTENT,             /* by how many steps an owner's stone is, from -4 to 4 */
    REGION = FIRST_FREE_FEATURE, /* the size of a vacant spot's region, in eight classes */
    BORDERS = REGION + 8,        /* the colours around that region, as bits */
};

enum { BIG_EYE = 6 /* spots that count as two eyes */, MOST_STEPS = 8 };

typedef struct {
    const Goban *g;
    Influence influence;
    int16_t region[MAX_SPOTS];                  /* for a vacant spot, its region's size */
    uint8_t borders[MAX_SPOTS];                 /* likewise, the colours around it */
    int16_t stones[MAX_SPOTS], eyes[MAX_SPOTS]; /* for a cluster */
    uint8_t steps[3][MAX_SPOTS];                /* from either colour's stones */
} Facts;

static void look_at_region(Facts *f, int start) {
    const Goban *g = f->g;
    int16_t spots[MAX_POINTS] = {(int16_t)start};
    int count = 1, borders = 0;
    Set clusters = {0};
    f->region[start] = 1;
    for (int i = 0; i < count; i++)
        EACH_NEIGHBOUR(g, spots[i], near) {
            if (g->colour[near] == VACANT && !f->region[near])
                f->region[spots[count++] = (int16_t)near] = 1;
            if (g->colour[near] == VACANT || g->colour[near] == BORDER) continue;
            borders |= g->colour[near];
            set_add(&clusters, cluster_of(&f->influence, g->head[near]));
        }
    for (int i = 0; i < count; i++)
        f->region[spots[i]] = (int16_t)count, f->borders[spots[i]] = (uint8_t)borders;
    if (borders != (OWNER | OPPONENT))
        EACH_MEMBER(&clusters, cluster) f->eyes[cluster] += 1 + (count >= BIG_EYE);
}

static void count_steps(Facts *f, Colour colour) {
    const Goban *g = f->g;
    uint8_t *steps = f->steps[colour];
    int16_t queue[MAX_POINTS];
    int count = 0;
    memset(steps, MOST_STEPS, MAX_SPOTS);
    for (int spot = LANES; spot < g->end; spot++)
        if (g->colour[spot] == colour) steps[queue[count++] = (int16_t)spot] = 0;
    for (int i = 0; i < count; i++)
        EACH_NEIGHBOUR(g, queue[i], near)
            if (g->colour[near] == VACANT && steps[queue[i]] + 1 < steps[near])
                steps[queue[count++] = (int16_t)near] = (uint8_t)(steps[queue[i]] + 1);
}

static void describe(const Facts *f, int spot, uint8_t *feature) {
    static const int REGIONS[] = {2, 3, 4, 6, 9, 15, 31, 0},
                     STONES[] = {2, 3, 5, 7, 10, 15, 23, 36, 0};
    const Goban *g = f->g;
    int colour = g->colour[spot], head = g->head[spot];
    if (colour == VACANT) {
        int nearer = f->steps[OPPONENT][spot] - f->steps[OWNER][spot];
        feature[0] = VACANCY;
        feature[1] = (uint8_t)(REGION + class_of(f->region[spot], REGIONS));
        feature[2] = (uint8_t)(NEARER + 4 + (nearer < -4 ? -4 : at_most(nearer, 4)));
        feature[3] = (uint8_t)(BORDERS + f->borders[spot]);
        return;
    }
    int cluster = cluster_of(&f->influence, head);
    feature[0] = (uint8_t)stone_feature(g, head, 1 + colour);
    feature[1] = (uint8_t)(PLACE + 4 * colour + at_most(f->eyes[cluster], 3));
    feature[2] = (uint8_t)(SCALE_A + class_of(f->stones[cluster], STONES));
    feature[3] = (uint8_t)(SCALE_B + room_class(&f->influence, head));
}

void ownership_view(Tactics *tactics, const Goban *g, View *view) {
    static const int BOARDS[] = {11 * 11, 16 * 16, 0};
    Facts f = {.g = g};
    Survey s;
    int stones = 0;
    influence_map(g, &f.influence);
    count_steps(&f, OWNER), count_steps(&f, OPPONENT);
    survey_start(&s, &(Goal){.ko_master = VACANT}, tactics, g, OWNER);
    for (int spot = LANES; spot < g->end; spot++) {
        if (g->colour[spot] == BORDER) continue;
        s.ring[spot] = INNER;
        if (g->colour[spot] != VACANT)
            stones++, f.stones[cluster_of(&f.influence, g->head[spot])]++;
        else if (!f.region[spot])
            look_at_region(&f, spot);
    }
    survey_finish(&s, view);
    for (int i = 0; i < view->count; i++) describe(&f, view->spot[i], view->feature[i]);
    memset(view->global, 0, sizeof view->global);
    view->global[0] = (uint8_t)(FULLNESS + at_most(10 * stones / view->count, 6));
    view->global[1] = (uint8_t)(BOARD + class_of(view->count, BOARDS));
}
