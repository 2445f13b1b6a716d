/* What the network sees of a link. */
#include <string.h>

#include "link.h"
#include "paths.h"

enum { PLENTY = 5 }; /* liberties that a new stone is counted to have at most */

/* Each kind of feature starts at its constant, and the comment gives what indexes it. A change here
 * needs a new fit of the network. */
enum {
    VACANCY = 1,
    STONE = VACANCY + 1,    /* the weaker end, the other, an owner's, a cutter's; liberties to 7 */
    PLACE = STONE + 4 * 7,  /* what stands there, and by how much it is off a shortest path */
    FROM_A = PLACE + 3 * 4, /* the distance from the weaker end, to 8 */
    FROM_B = FROM_A + 9,
    LIBERTIES_AFTER = FROM_B + 9, /* either colour, and the liberties of its stone there */
    SIZE = LIBERTIES_AFTER + 2 * (PLENTY + 1), /* of a chain: 1, 2, 3, 4 or 5, more */
    LADDERED = SIZE + 5,     /* either colour; safe, in danger, or lost if he moves first */
    LINE = LADDERED + 2 * 3, /* a corner, or the line from the edge, to the fourth */
    POINT = LINE + 5,        /* nothing, a ko, where a ladder starts, where it is escaped */
    DISTANCE = POINT + 4,    /* between the ends, to 8 */
    SLACK = DISTANCE + 8,    /* before the link is given up, to 6 */
    MASTER = SLACK + 7,
    SAFELY = MASTER + 3,
    LAST_FEATURE = SAFELY + 1,
};
_Static_assert((int)LAST_FEATURE < (int)FEATURES, "the features fit their table");

enum { INNER = 1, CORE = 2 };

typedef struct {
    const Goban *g;
    const Link *link;
    Tactics *tactics;
    Colour mover;
    Paths paths;
    int cores;
    int16_t core[MAX_POINTS];
    uint8_t ring[MAX_SPOTS];  /* how near the fight a spot is */
    uint8_t point[MAX_SPOTS]; /* its POINT feature */
    uint8_t size[MAX_SPOTS];  /* for a head, once it has been looked at; else 0 */
    uint8_t laddered[MAX_SPOTS];
    uint8_t pressed[MAX_SPOTS]; /* for a head: whether its liberties are in the core */
    int16_t liberty[MAX_SPOTS][PLENTY + 1];
} Survey;

static inline int at_most(int value, int most) { return value < most ? value : most; }

static inline void add_core(Survey *s, int spot) {
    if (!(s->ring[spot] & CORE)) s->core[s->cores++] = (int16_t)spot;
    s->ring[spot] |= CORE;
}

static void add_liberties(Survey *s, int head) {
    const Goban *g = s->g;
    if (s->pressed[head]) return;
    s->pressed[head] = true;
    EACH_STONE(g, head, stone)
        EACH_NEIGHBOUR(g, stone, near)
            if (g->colour[near] == VACANT) add_core(s, near);
}

/* A chain that is short of liberties can be attacked, run, or fight its neighbours. */
static void add_tactics(Survey *s, int head) {
    const Goban *g = s->g;
    int liberties = g->liberties[head];
    add_liberties(s, head);
    if (liberties > 4) return;
    EACH_STONE(g, head, stone)
        EACH_NEIGHBOUR(g, stone, near)
            if (g->colour[near] == other(g->colour[head]) &&
                liberties_of(g, near) <= at_most(liberties + 1, 3 + (liberties == 4)))
                add_liberties(s, g->head[near]);
}

/* The core is the vacant spots near a shortest path, and the liberties of the weak chains there.
 * In view are the core, the ring around it, and the stones beside that ring. */
static void find_spots(Survey *s, View *view) {
    const Goban *g = s->g;
    for (int i = 0; i < s->paths.count; i++) {
        int node = s->paths.node[i];
        if (g->colour[node] == VACANT)
            add_core(s, node);
        else if (g->colour[node] == OPPONENT || g->liberties[node] <= 3)
            add_tactics(s, node);
    }
    for (int i = 0; i < s->cores; i++)
        for (int row = s->core[i] - g->stride, j = 0; j < 3; j++, row += g->stride)
            for (int spot = row - 1; spot <= row + 1; spot++)
                if (g->colour[spot] != BORDER) s->ring[spot] |= INNER;
    uint8_t seen[MAX_SPOTS];
    const uint8_t *ring = s->ring;
    const int stride = g->stride, end = g->end;
    for (int spot = LANES; spot < end; spot++) {
        uint8_t beside =
            ring[spot - 1] | ring[spot + 1] | ring[spot - stride] | ring[spot + stride];
        bool is_stone = (g->colour[spot] == OWNER) | (g->colour[spot] == OPPONENT);
        seen[spot] = (ring[spot] != 0) | ((beside != 0) & is_stone);
    }
    int count = 0;
    for (int spot = LANES; spot < end; spot++) {
        view->spot[count] = (int16_t)spot;
        count += seen[spot];
    }
    view->count = count;
}

static void read_ladder(Survey *s, int head) {
    const Goban *g = s->g;
    Colour colour = g->colour[head], master = s->link->goal.ko_master;
    int liberties = g->liberties[head];
    if (liberties == 1) {
        bool lost = can_capture(s->tactics, g, head, colour, master, PARAMS.ladder);
        s->laddered[head] = 1 + lost;
        if (!lost && colour == s->mover) s->point[s->tactics->move[0]] = 3;
    } else if (liberties == 2 &&
               can_capture(s->tactics, g, head, other(colour), master, PARAMS.ladder)) {
        s->laddered[head] = 1;
        if (colour != s->mover) s->point[s->tactics->move[0]] = 2;
    }
}

static void look_at_chain(Survey *s, int head) {
    const Goban *g = s->g;
    int size = 0;
    for (int stone = head; size < 6 && (!size || stone != head); stone = g->next[stone]) size++;
    s->size[head] = (uint8_t)size;
    s->laddered[head] = 0;
    if (g->liberties[head] <= PLENTY) goban_list_liberties(g, head, PLENTY, s->liberty[head]);
    read_ladder(s, head);
}

/* The liberties of a stone on a vacant spot. A capture counts only where it touches. */
static int liberties_after(Survey *s, int spot, Colour colour) {
    const Goban *g = s->g;
    int16_t list[2 + 4 * PLENTY] = {(int16_t)spot}, joined[4];
    int count = 1, chains = 0;
    EACH_NEIGHBOUR(g, spot, near) {
        Colour there = g->colour[near];
        if (there == colour && liberties_of(g, near) > PLENTY) return PLENTY;
        if (there == colour) joined[chains++] = g->head[near];
        if (there == VACANT || (there == other(colour) && liberties_of(g, near) == 1))
            list[count++] = (int16_t)near;
    }
    while (chains-- && count <= PLENTY) {
        int head = joined[chains];
        if (!s->size[head]) goban_list_liberties(g, head, PLENTY, s->liberty[head]);
        for (int i = 0; i < g->liberties[head]; i++)
            count = list_add(list, count, s->liberty[head][i]);
    }
    return at_most(count - 1, PLENTY);
}

static void describe(Survey *s, int spot, int line, uint8_t *feature) {
    const Goban *g = s->g;
    Colour colour = g->colour[spot];
    int head = g->head[spot], values[SPOT_FEATURES];
    values[1] = PLACE + 4 * (int)colour + at_most(s->paths.excess[head], 3);
    values[2] = FROM_A + at_most(s->paths.from_a[head], 8);
    values[3] = FROM_B + at_most(s->paths.from_b[head], 8);
    values[6] = LINE + line;
    values[7] = POINT + (spot == g->ko ? 1 : s->point[spot]);
    if (colour == VACANT) {
        values[0] = VACANCY;
        values[4] = LIBERTIES_AFTER + liberties_after(s, spot, OWNER);
        values[5] = LIBERTIES_AFTER + PLENTY + 1 + liberties_after(s, spot, OPPONENT);
    } else {
        bool is_end = head == g->head[s->link->a] || head == g->head[s->link->b];
        int role = is_end ? head != s->paths.a : 1 + (int)colour, size = s->size[head];
        values[0] = STONE + 7 * role + at_most(g->liberties[head] - !!g->liberties[head], 6);
        values[4] = SIZE + size - 1 - (size > 4);
        values[5] = LADDERED + 3 * (colour == OPPONENT) + s->laddered[head];
    }
    for (int i = 0; i < SPOT_FEATURES; i++) feature[i] = (uint8_t)values[i];
}

bool link_view(const Goal *goal, Tactics *tactics, const Goban *g, Colour mover, View *view) {
    const Link *link = (const Link *)goal;
    Survey s;
    int distance = paths_map(g, link->a, link->b, link->give_up, &s.paths);
    if (distance == FAR) return false;
    s.g = g, s.link = link, s.tactics = tactics, s.mover = mover, s.cores = 0;
    memset(s.ring, 0, MAX_SPOTS), memset(s.point, 0, MAX_SPOTS);
    memset(s.size, 0, MAX_SPOTS), memset(s.pressed, 0, MAX_SPOTS);
    find_spots(&s, view);
    for (int i = 0; i < view->count; i++) {
        int head = g->head[view->spot[i]];
        if (g->colour[head] != VACANT && !s.size[head]) look_at_chain(&s, head);
    }
    int cols = g->stride - 1, rows = (g->end - LANES) / g->stride, row = 0;
    for (int i = 0; i < view->count; i++) {
        while (view->spot[i] >= LANES + (row + 1) * g->stride) row++;
        int col = view->spot[i] - LANES - row * g->stride;
        int across = at_most(col, cols - 1 - col), up = at_most(row, rows - 1 - row);
        describe(&s, view->spot[i], across + up ? 1 + at_most(at_most(across, up), 3) : 0,
                 view->feature[i]);
    }
    view->global[0] = (uint8_t)(DISTANCE + at_most(distance, 8) - 1);
    view->global[1] = (uint8_t)(SLACK + at_most(link->give_up - distance, 6));
    view->global[2] = (uint8_t)(MASTER + (int)link->goal.ko_master);
    view->global[3] = (uint8_t)(SAFELY + link->safely);
    return true;
}
