#include "survey.h"

#include <string.h>

void survey_start(Survey *s, const Goal *goal, Tactics *tactics, const Goban *g, Colour mover) {
    s->g = g, s->tactics = tactics, s->mover = mover, s->ko_master = ko_master_in(goal, g),
    s->cores = 0;
    memset(s->ring, 0, MAX_SPOTS), memset(s->point, 0, MAX_SPOTS);
    memset(s->size, 0, MAX_SPOTS), memset(s->pressed, 0, MAX_SPOTS);
}

static void add_liberties(Survey *s, int head) {
    const Goban *g = s->g;
    if (s->pressed[head]) return;
    s->pressed[head] = true;
    EACH_STONE(g, head, stone)
        EACH_NEIGHBOUR(g, stone, near)
            if (g->colour[near] == VACANT) survey_add_core(s, near);
}

void survey_add_tactics(Survey *s, int head) {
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

static void list_spots(Survey *s, View *view) {
    const Goban *g = s->g;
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
    Colour colour = g->colour[head], master = s->ko_master;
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
    if (g->colour[spot] == VACANT) {
        feature[4] = (uint8_t)(LIBERTIES_AFTER + liberties_after(s, spot, OWNER));
        feature[5] = (uint8_t)(LIBERTIES_AFTER + PLENTY + 1 + liberties_after(s, spot, OPPONENT));
    } else {
        int head = g->head[spot], size = s->size[head];
        feature[4] = (uint8_t)(SIZE + size - 1 - (size > 4));
        feature[5] = (uint8_t)(LADDERED + 3 * (g->colour[spot] == OPPONENT) + s->laddered[head]);
    }
    feature[6] = (uint8_t)(LINE + line);
    feature[7] = (uint8_t)(POINT + (spot == g->ko ? 1 : s->point[spot]));
}

void survey_finish(Survey *s, View *view) {
    const Goban *g = s->g;
    list_spots(s, view);
    for (int i = 0; i < view->count; i++) {
        int head = g->head[view->spot[i]];
        if (g->colour[head] != VACANT && !s->size[head]) look_at_chain(s, head);
    }
    int cols = g->stride - 1, rows = (g->end - LANES) / g->stride, row = 0;
    for (int i = 0; i < view->count; i++) {
        while (view->spot[i] >= LANES + (row + 1) * g->stride) row++;
        int col = view->spot[i] - LANES - row * g->stride;
        int across = at_most(col, cols - 1 - col), up = at_most(row, rows - 1 - row);
        describe(s, view->spot[i], across + up ? 1 + at_most(at_most(across, up), 3) : 0,
                 view->feature[i]);
    }
}
