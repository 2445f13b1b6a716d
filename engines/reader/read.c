#include "read.h"

#include <stdlib.h>

enum {
    OWNER_STEP = 8, /* the credit that each level of the horizon adds */
    CUTTER_STEP = 4,
    LEAST_LEVEL = 4, /* a verdict is read this far or is firm; else it is unknown */
    MOST_LEVEL = 32,
    EFFORT = 48000,     /* nodes for going further. It is fixed, so no budget changes a verdict */
    GIVE_UP = 5,        /* the link is lost beyond this distance, ... */
    GIVE_UP_BEYOND = 2, /* ... and this far beyond the distance at the start */
    CRAMPED = 10,       /* vacant points on the whole board */
    CRAMPED_LEVELS = 8, /* there, one level counts as so many */
    FARTHEST = FAR - DETOUR - 1,
};

void read_prepare(Search *s, const Goban *g, int a, int b, Budget *budget) {
    int vacant = 0, give_up = paths_distance(g, a, b, FARTHEST) + GIVE_UP_BEYOND;
    for (int spot = LANES; spot < g->end; spot++) vacant += g->colour[spot] == VACANT;
    s->a = a, s->b = b, s->budget = budget, s->observe = NULL;
    s->table = (Table){0}, s->ply[0].g = *g;
    s->cramped = vacant <= CRAMPED;
    s->give_up = s->cramped || give_up > FARTHEST ? FARTHEST
                 : give_up > GIVE_UP              ? give_up
                                                  : GIVE_UP;
}

Outcome read_deeply(Search *s, Colour to_play, Colour ko_master, int effort, Reading *reading) {
    int64_t start = s->budget->used;
    Outcome deepest = {0};
    table_free(&s->table);
    s->ko_master = ko_master;
    for (int level = 1; level <= MOST_LEVEL && !deepest.firm; level++) {
        int steps = s->cramped ? level * CRAMPED_LEVELS : level;
        s->stop_at = level > LEAST_LEVEL ? start + effort : INT64_MAX;
        Outcome outcome =
            search_link(s, to_play, (Credit){steps * OWNER_STEP, steps * CUTTER_STEP});
        if (s->stopped && (level <= LEAST_LEVEL || !budget_left(s->budget)))
            *reading = (Reading){UNKNOWN};
        if (s->stopped) break;
        deepest = outcome;
        reading->verdict = outcome.connects ? CONNECTED : CUT;
        reading->firm = outcome.firm;
        reading->length = search_line(s, to_play, reading->line);
    }
    return deepest;
}

/* Connected means even if the cutter wins every ko, and cut even if the owner does. Most readings
 * meet no ko that matters, and need only the first search. */
static void read_with_ko(Search *s, Colour to_play, Reading *reading) {
    Outcome hopeful = read_deeply(s, to_play, OWNER, EFFORT, reading);
    if (reading->verdict != CONNECTED || !(hopeful.proof.retakes || hopeful.proof.bans)) return;
    Reading wary, even = *reading;
    read_deeply(s, to_play, CUTTER, EFFORT, &wary);
    if (wary.verdict != CUT) {
        *reading = wary;
        return;
    }
    if (hopeful.proof.retakes) read_deeply(s, to_play, VACANT, EFFORT, &even);
    bool firm = reading->firm && wary.firm && even.firm;
    if (to_play == CUTTER) *reading = wary;
    if (even.verdict == (to_play == OWNER ? CONNECTED : CUT) || even.verdict == UNKNOWN)
        *reading = even;
    if (even.verdict == UNKNOWN) return;
    reading->verdict = even.verdict == CONNECTED ? KO_FOR_OWNER : KO_FOR_CUTTER;
    reading->firm = firm;
}

void read_link(const Goban *g, int a, int b, Colour to_play, Budget *budget, Reading *reading) {
    Search *s = malloc(sizeof *s);
    *reading = (Reading){UNKNOWN};
    budget->aborted |= !s;
    if (!s) return;
    read_prepare(s, g, a, b, budget);
    read_with_ko(s, to_play, reading);
    table_free(&s->table);
    free(s);
}
