#include "estimate.h"

static float doubt_of(ValueScale scale, float value) {
    float even = scale.even, sure = scale.sure;
    return value < even   ? value * (0.5f / even)
           : value > sure ? 0
                          : (sure - value) * (0.5f / (sure - even));
}

/* Writes the principal variation: the winner's best moves against the loser's most visited ones,
 * and beyond the search the policy's. It stops where the network's value contradicts the result. */
static void follow(Puct *puct, Colour mover, int most, Estimate *e) {
    Colour prover = puct->evaluator->goal->prover;
    float even = puct->evaluator->goal->scale.even;
    Goban g = puct->root;
    int seen[MOST_PLIES];
    bool ladder = false;
    for (e->length = 0; e->length < most; mover = other(mover)) {
        int number = seen[e->length] = puct_node(puct, &g, mover), earlier = 0;
        while (seen[earlier] != number) earlier++;
        const Node *node = &puct->node[number];
        const Edge *best =
            mover == e->winner ? puct_best(puct, number) : puct_most_visited(puct, number);
        int spot = best ? best->spot : node->finish;
        bool strays =
            e->length && node->visits == 1 && (node->value > even) != (e->winner == prover);
        bool hopeless = e->length >= PARAMS.plain_after ||
                        (e->length > 1 && node->value < PARAMS.hopeless_value);
        bool plain = e->winner != prover && mover == prover && hopeless && !ladder;
        if ((!best && spot == PASS) || earlier < e->length || (spot != PASS && spot == g.ko)) break;
        if (plain || (strays && !node->winner)) break;
        Goban before = g;
        goban_play(&g, e->line[e->length++] = (int16_t)spot, mover);
        ladder = is_ladder_step(&before, &g, spot);
    }
}

static void widen_zone(Puct *puct) {
    float least = PARAMS.zone_share * (float)puct->node[ROOT].visits;
    for (const Edge *edge = puct->edge; edge < puct->edge + puct->edges; edge++)
        if ((float)edge->visits > least) set_add(&puct->evaluator->zone, edge->spot);
}

bool is_plain(Puct *puct) {
    float raw = puct->node[ROOT].raw_value, value = puct_value(puct, ROOT);
    bool is_provers = puct->node[ROOT].is_provers;
    float more = PARAMS.plain_if_mover_loses, loss = PARAMS.plain_loss * (is_provers ? more : 1);
    float win = puct->evaluator->goal->scale.sure - PARAMS.plain_win * (is_provers ? 1 : more);
    return (raw > win && value > win) || (raw < loss && value < loss);
}

/* The visits double until the result is the same as before, and sure enough for so few. */
bool estimate_fight(Puct *puct, Evaluator *evaluator, const Goban *g, Colour mover, Effort effort,
                    Estimate *e) {
    evaluator->tactics.played = (Set){0};
    puct_start(puct, evaluator, g, mover);
    if (!budget_left(evaluator->budget)) return false;
    ValueScale scale = evaluator->goal->scale;
    float before = puct->node[ROOT].raw_value, value, allowed = effort.tolerance;
    bool is_easy = effort.easy_visits && puct_search(puct, effort.easy_visits) && is_plain(puct);
    for (int visits = is_easy ? effort.easy_visits : effort.min_visits;;
         visits *= 2, allowed *= PARAMS.tolerance_growth, before = value) {
        if (!puct_search(puct, visits)) return false;
        if (visits <= PARAMS.zone_ladder_visits)
            set_merge(&evaluator->zone, &evaluator->tactics.played);
        value = puct_value(puct, ROOT);
        bool agree = (value > scale.even) == (before > scale.even);
        bool sure =
            agree && doubt_of(scale, value) < allowed && doubt_of(scale, before) < 2 * allowed;
        if (sure || is_easy || puct->node[ROOT].winner || visits >= effort.max_visits) break;
    }
    Colour prover = evaluator->goal->prover;
    float margin = mover == prover ? scale.mover_margin : -scale.mover_margin;
    e->winner = value > scale.even + margin ? prover : other(prover);
    e->doubt = doubt_of(scale, value);
    widen_zone(puct);
    follow(puct, mover, effort.quick ? 1 : MOST_PLIES, e);
    return budget_left(evaluator->budget);
}
