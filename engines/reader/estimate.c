#include "estimate.h"

#include <math.h>

TUNE(EVEN, 0.47f); /* the owner's value in an even fight; a win that takes long counts below 1 */
TUNE(FIRST, 12);
TUNE(LAST, 3000);
TUNE(SURE, 0.02f);
TUNE(EASING, 1.45f);

static float doubt_of(float value) {
    return value < EVEN ? value * (0.5f / EVEN) : (1 - value) * (0.5f / (1 - EVEN));
}

/* Follows the best moves, and beyond the search the likeliest. */
static void follow(Web *web, Colour mover, Estimate *e) {
    Goban g = web->root;
    int seen[MOST_PLIES];
    bool ladder = false;
    for (e->length = 0; e->length < MOST_PLIES; mover = other(mover)) {
        int number = seen[e->length] = web_node(web, &g, mover), earlier = 0;
        while (seen[earlier] != number) earlier++;
        const Node *node = &web->node[number];
        const Branch *best = mover == e->winner ? web_best(web, number) : web_stubborn(web, number);
        int spot = best ? best->spot : node->finish;
        bool strays =
            e->length && node->visits == 1 && (node->value > EVEN) != (e->winner == OWNER);
        bool plain = e->winner == CUTTER && mover == OWNER && e->length >= PLAIN_AFTER && !ladder;
        if ((!best && spot == PASS) || earlier < e->length || (spot != PASS && spot == g.ko)) break;
        if (plain || (strays && !node->winner)) break;
        Goban before = g;
        goban_play(&g, e->line[e->length++] = (int16_t)spot, mover);
        ladder = is_ladder_step(&before, &g, spot);
    }
}

/* The visits double until the result is the same as before, and sure enough for so few. */
bool estimate_link(Web *web, Judge *judge, const Goban *g, Colour mover, Estimate *e) {
    web_start(web, judge, g, mover);
    if (!budget_left(judge->budget)) return false;
    float before = web->node[ROOT].own, value, allowed = SURE;
    for (int visits = (int)FIRST;; visits *= 2, allowed *= EASING, before = value) {
        if (!web_grow(web, visits)) return false;
        value = web_value(web, ROOT);
        bool agree = (value > EVEN) == (before > EVEN);
        bool sure = agree && doubt_of(value) < allowed && doubt_of(before) < 2 * allowed;
        if (sure || web->node[ROOT].winner || visits >= LAST) break;
    }
    e->winner = value > EVEN ? OWNER : CUTTER;
    e->doubt = doubt_of(value);
    follow(web, mover, e);
    return budget_left(judge->budget);
}
