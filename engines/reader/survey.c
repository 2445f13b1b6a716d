#include "survey.h"

#include <string.h>

const int16_t *survey_liberties(Survey *s, int head) {
    if (!set_has(&s->listed, head)) goban_list_liberties(s->g, head, PLENTY, s->liberty[head]);
    set_add(&s->listed, head);
    return s->liberty[head];
}

int survey_breath(Survey *s, int spot, Colour colour) {
    const Goban *g = s->g;
    int16_t list[1 + 4 * PLENTY] = {(int16_t)spot}, joined[4];
    int count = 1, chains = 0;
    EACH_NEIGHBOUR(g, spot, near) {
        Colour there = g->colour[near];
        if (there == colour && liberties_of(g, near) > PLENTY) return PLENTY;
        if (there == colour) joined[chains++] = g->head[near];
        if (there == VACANT || (there == other(colour) && liberties_of(g, near) == 1))
            list[count++] = (int16_t)near;
    }
    while (chains-- && count <= PLENTY) {
        const int16_t *theirs = survey_liberties(s, joined[chains]);
        for (int i = 0; i < g->liberties[joined[chains]]; i++)
            count = list_add(list, count, theirs[i]);
    }
    return at_most(count - 1, PLENTY);
}

static void add_liberties(Survey *s, int head, bool and_beyond) {
    const Goban *g = s->g;
    EACH_STONE(g, head, stone)
        EACH_NEIGHBOUR(g, stone, liberty) {
            if (g->colour[liberty] != VACANT) continue;
            set_add(&s->candidates, liberty);
            if (and_beyond)
                EACH_NEIGHBOUR(g, liberty, near) set_add(&s->candidates, near);
        }
}

/* A chain that is short of liberties can be attacked or netted, run, or fight its neighbours. */
static void add_tactics(Survey *s, int head) {
    const Goban *g = s->g;
    int liberties = g->liberties[head];
    add_liberties(s, head, liberties <= (g->colour[head] == s->mover ? 2 : 3));
    if (liberties > 3) return;
    EACH_STONE(g, head, stone)
        EACH_NEIGHBOUR(g, stone, near) {
            int rival = g->head[near];
            if (g->colour[near] != other(g->colour[head])) continue;
            if (g->liberties[rival] > at_most(liberties + 1, 3)) continue;
            if (s->rescue[rival] && s->rescue[rival] <= liberties) continue;
            s->rescue[rival] = (uint8_t)liberties;
            add_liberties(s, rival, false);
        }
}

bool survey_position(Survey *s, const Goban *g, Colour mover, int a, int b, int last, int limit) {
    if ((s->distance = paths_map(g, a, b, limit, &s->paths)) == FAR) return false;
    s->g = g, s->mover = mover, s->a = g->head[a], s->b = g->head[b], s->last = last;
    s->candidates = s->listed = (Set){0};
    memset(s->width, 0, sizeof s->width);
    memset(s->rescue, 0, sizeof s->rescue);
    for (int i = 0; i < s->paths.count; i++) {
        int node = s->paths.node[i];
        if (g->colour[node] == VACANT) {
            set_add(&s->candidates, node);
            s->width[s->paths.from_a[node]] += !s->paths.excess[node];
        } else if (g->liberties[node] && (g->colour[node] == CUTTER || g->liberties[node] <= 3)) {
            add_tactics(s, node);
        }
    }
    if (last != PASS && liberties_of(g, last) <= 2) add_liberties(s, g->head[last], false);
    return true;
}
