/* What the network sees of a fate: the vacant spots that the target can reach in a few steps, and
 * the liberties of the weak chains around it. */
#include <string.h>

#include "fate.h"
#include "reader/influence.h"
#include "reader/survey.h"

enum {
    SPACE = FIRST_FREE_FEATURE, /* the size of a vacant spot's enclosure, to 7, or none */
    NEAREST = SPACE + 8,        /* the colours that touch it, as bits */
    LAST_THREAT = NEAREST + 4,  /* in place of MASTER: either colour, with one ko threat left */
    LAST_FEATURE = LAST_THREAT + 2,
};
_Static_assert((int)LAST_FEATURE <= (int)FEATURES, "the features fit their table");

enum {
    STEPS = 5, /* from the target, at most */
    UNREACHED = 8,
    STRONG_ROOM = 10,   /* of a friend, with which his own liberties do not matter */
    WEAK_ROOM = 3,      /* of an opposing chain, with which it may lose a long race */
    LONGEST_SEMEAI = 9, /* liberties */
    LARGEST_EYE = 14,   /* spots */
};

/* A further step is taken if the core then has at most so many spots. So a tight group sees far. */
static const int CORE_LIMIT[2][STEPS + 1] = {
    {0, MAX_POINTS, 22, 12, 0, 0},   /* for a chain */
    {0, MAX_POINTS, 48, 32, 22, 18}, /* for a group */
};

typedef struct {
    const Goban *g;
    Influence influence;
    int count, extent;         /* of the queue, and the steps that were taken */
    int16_t queue[MAX_POINTS]; /* the spots that the target reaches, the nearer first */
    uint8_t steps[MAX_SPOTS];
    uint8_t space[MAX_SPOTS]; /* the size of a spot's enclosure, once it is known */
    bool is_target[MAX_SPOTS];
} Reach;

static void reach_chain(Reach *r, int head, int steps) {
    EACH_STONE(r->g, head, stone) r->steps[r->queue[r->count++] = (int16_t)stone] = (uint8_t)steps;
}

/* Takes one more step from the spots of the queue from `start` on. A chain of the owner that is met
 * costs none. Returns how many vacant spots are new. */
static int step_on(Reach *r, int start, int steps) {
    const Goban *g = r->g;
    int end = r->count, vacant;
    for (int i = start; i < end; i++) {
        int from = r->queue[i];
        bool is_friend = g->colour[from] == OWNER && r->steps[from];
        if (is_friend && room_of(&r->influence, g->head[from]) >= STRONG_ROOM) continue;
        EACH_NEIGHBOUR(g, from, near)
            if (g->colour[near] == VACANT && r->steps[near] == UNREACHED)
                r->steps[r->queue[r->count++] = (int16_t)near] = (uint8_t)steps;
    }
    vacant = r->count - end;
    for (int i = end; i < end + vacant; i++)
        EACH_NEIGHBOUR(g, r->queue[i], near)
            if (g->colour[near] == OWNER && r->steps[near] == UNREACHED)
                reach_chain(r, near, steps);
    return vacant;
}

static void choose_core(const Fate *fate, Reach *r, Survey *s) {
    const Goban *g = r->g;
    for (int i = 0; i < fate->size; i++) {
        int spot = fate->target[i];
        r->is_target[spot] = true, s->ring[spot] |= INNER;
        if (g->colour[spot] == OWNER && r->steps[spot]) reach_chain(r, spot, 0);
    }
    int start = 0, kept = r->count, cores = 0;
    for (r->extent = 0; r->extent < STEPS; r->extent++, start = kept, kept = r->count) {
        int more = step_on(r, start, r->extent + 1);
        if (!more || (cores += more) > CORE_LIMIT[fate->is_group][r->extent + 1]) break;
    }
    for (int i = 0; i < kept; i++) {
        int spot = r->queue[i], steps = r->steps[spot];
        if (g->colour[spot] == VACANT) survey_add_core(s, spot);
        if (steps > 1) continue;
        EACH_NEIGHBOUR(g, spot, near) {
            int head = g->head[near], liberties = g->liberties[head];
            if (g->colour[near] != OPPONENT || s->pressed[head]) continue;
            bool races = liberties <= LONGEST_SEMEAI && room_of(&r->influence, head) <= WEAK_ROOM;
            if (liberties <= (steps ? 2 : 3) || (!steps && races)) survey_add_tactics(s, head);
        }
    }
}

/* The size of the region without stones of the owner around a spot, or one more than the largest.
 */
static int space_at(Reach *r, int start) {
    if (r->space[start]) return r->space[start];
    const Goban *g = r->g;
    int16_t spots[LARGEST_EYE + 5] = {(int16_t)start};
    int count = 1;
    bool open = false;
    r->space[start] = 1;
    for (int i = 0; i < count && !(open |= count > LARGEST_EYE); i++)
        EACH_NEIGHBOUR(g, spots[i], near) {
            if (g->colour[near] == OWNER || g->colour[near] == BORDER) continue;
            open |= r->space[near] > LARGEST_EYE;
            if (!r->space[near]) r->space[spots[count++] = (int16_t)near] = 1;
        }
    for (int i = 0; i < count; i++) r->space[spots[i]] = (uint8_t)(open ? LARGEST_EYE + 1 : count);
    return r->space[start];
}

static void describe(Reach *r, int spot, uint8_t *feature) {
    static const int LIBERTIES[] = {8, 10, 13, 0}, SPACES[] = {4, 8, LARGEST_EYE + 1, 0};
    const Goban *g = r->g;
    int colour = g->colour[spot], head = g->head[spot];
    feature[2] = (uint8_t)(SCALE_A + r->steps[spot]);
    if (colour == VACANT) {
        int space = space_at(r, spot);
        feature[0] = r->is_target[spot] ? PLACE : VACANCY;
        feature[1] = (uint8_t)(SPACE + (space > LARGEST_EYE ? 7 : at_most(space, 7) - 1));
        feature[3] = (uint8_t)(NEAREST + r->influence.beside[spot]);
        return;
    }
    int role = colour == OWNER && !r->steps[spot] ? !r->is_target[spot] : 1 + colour;
    int kind = colour == OWNER ? class_of(g->liberties[head], LIBERTIES)
                               : class_of(space_at(r, spot), SPACES);
    feature[0] = (uint8_t)stone_feature(g, head, role);
    feature[1] = (uint8_t)(PLACE + 4 * colour + kind);
    feature[3] = (uint8_t)(SCALE_B + room_class(&r->influence, head));
}

bool fate_view(const Goal *goal, Tactics *tactics, const Goban *g, Colour mover, View *view) {
    const Fate *fate = (const Fate *)goal;
    Reach r;
    Survey s;
    r.g = g, r.count = 0;
    memset(r.steps, UNREACHED, MAX_SPOTS), memset(r.space, 0, MAX_SPOTS);
    memset(r.is_target, 0, sizeof r.is_target);
    influence_map(g, &r.influence);
    survey_start(&s, goal, tactics, g, mover);
    choose_core(fate, &r, &s);
    survey_finish(&s, view);
    for (int i = 0; i < view->count; i++) describe(&r, view->spot[i], view->feature[i]);
    int master = (int)ko_master_in(goal, g);
    int slack = fate->escape - 1 - liberties_of(g, main_chain(fate, g));
    view->global[0] = (uint8_t)(EXTENT + r.extent);
    view->global[1] = (uint8_t)(SLACK + at_most(slack > 0 ? slack : 0, 6));
    view->global[2] =
        (uint8_t)(master && g->threats == 1 ? LAST_THREAT + master - 1 : MASTER + master);
    view->global[3] = (uint8_t)(VARIANT + fate->is_group);
    return true;
}
