#include "estimate.h"

/* The owner's value in an even fight. It is below a half since a long win counts for less than 1.
 */
static const float EVEN = 0.47f;

/* The side to play must beat that by so much, since the best of several estimates errs his way. */
static const float MARGIN = 0.04f;

static const float EASING = 1.3f;   /* of `sure`, each time that the visits double */
static const float MATTERS = 0.05f; /* the share of the visits from which a move is in the zone */

static const float HOPELESS = 0.01f; /* the owner's value at which his line is not followed on */

enum { LADDERS_MATTER = 3 }; /* the visits within which a ladder's path is in the zone */

static float doubt_of(float value) {
    return value < EVEN ? value * (0.5f / EVEN) : (1 - value) * (0.5f / (1 - EVEN));
}

/* Follows the best moves, and beyond the search the likeliest. */
static void follow(Web *web, Colour mover, int most, Estimate *e) {
    Goban g = web->root;
    int seen[MOST_PLIES];
    bool ladder = false;
    for (e->length = 0; e->length < most; mover = other(mover)) {
        int number = seen[e->length] = web_node(web, &g, mover), earlier = 0;
        while (seen[earlier] != number) earlier++;
        const Node *node = &web->node[number];
        const Branch *best = mover == e->winner ? web_best(web, number) : web_stubborn(web, number);
        int spot = best ? best->spot : node->finish;
        bool strays =
            e->length && node->visits == 1 && (node->value > EVEN) != (e->winner == OWNER);
        bool hopeless = e->length >= PLAIN_AFTER || (e->length > 1 && node->value < HOPELESS);
        bool plain = e->winner == CUTTER && mover == OWNER && hopeless && !ladder;
        if ((!best && spot == PASS) || earlier < e->length || (spot != PASS && spot == g.ko)) break;
        if (plain || (strays && !node->winner)) break;
        Goban before = g;
        goban_play(&g, e->line[e->length++] = (int16_t)spot, mover);
        ladder = is_ladder_step(&before, &g, spot);
    }
}

static void widen_zone(Web *web) {
    float least = MATTERS * (float)web->node[ROOT].visits;
    for (const Branch *edge = web->edge; edge < web->edge + web->edges; edge++)
        if ((float)edge->visits > least) set_add(&web->judge->zone, edge->spot);
}

/* The visits double until the result is the same as before, and sure enough for so few. */
bool estimate_link(Web *web, Judge *judge, const Goban *g, Colour mover, Effort effort,
                   Estimate *e) {
    judge->hunt.played = (Set){0};
    web_start(web, judge, g, mover);
    if (!budget_left(judge->budget)) return false;
    float before = web->node[ROOT].own, value, allowed = effort.sure;
    for (int visits = effort.first;; visits *= 2, allowed *= EASING, before = value) {
        if (!web_grow(web, visits)) return false;
        if (visits <= LADDERS_MATTER) set_merge(&judge->zone, &judge->hunt.played);
        value = web_value(web, ROOT);
        bool agree = (value > EVEN) == (before > EVEN);
        bool sure = agree && doubt_of(value) < allowed && doubt_of(before) < 2 * allowed;
        if (sure || web->node[ROOT].winner || visits >= effort.last) break;
    }
    e->winner = value > EVEN + (mover == OWNER ? MARGIN : -MARGIN) ? OWNER : CUTTER;
    e->doubt = doubt_of(value);
    widen_zone(web);
    follow(web, mover, effort.quick ? 1 : MOST_PLIES, e);
    return budget_left(judge->budget);
}
