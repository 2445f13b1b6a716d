#include "threats.h"

static const float UNLIKELY = 0.004f;

static bool would_cut(Judge *judge, const Goban *g, int spot) {
    Goban next;
    Opinion opinion;
    int finish;
    goban_copy(&next, g);
    goban_play(&next, spot, CUTTER);
    goban_play(&next, PASS, OWNER);
    return rules_winner(&judge->rules, &judge->hunt, &next, CUTTER, &finish) == CUTTER ||
           !judge_position(judge, &next, CUTTER, &opinion) || opinion.connects < 0.5f;
}

int threats_against(Judge *judge, const Goban *g, int16_t *threats) {
    Opinion opinion;
    int count = 0;
    if (is_one_chain(&judge->rules, g) || !judge_position(judge, g, CUTTER, &opinion)) return 0;
    set_merge(&judge->zone, &judge->hunt.played);
    for (int tried = 0; tried < MOST_THREATS; tried++) {
        Move *best = opinion.move;
        for (Move *move = best; move < opinion.move + opinion.count; move++)
            if (move->chance > best->chance) best = move;
        if (best->chance < UNLIKELY) break;
        best->chance = 0;
        set_add(&judge->zone, best->spot);
        if (best->spot != PASS && would_cut(judge, g, best->spot))
            threats[count++] = (int16_t)best->spot;
    }
    return count;
}
