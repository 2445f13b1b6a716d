#include "threats.h"

static bool would_cut(Evaluator *evaluator, const Goban *g, int spot) {
    Goban next;
    Evaluation evaluation;
    int finish;
    goban_copy(&next, g);
    goban_play(&next, spot, OPPONENT);
    goban_play(&next, PASS, OWNER);
    return winner_of(evaluator, &next, OPPONENT, &finish) == OPPONENT ||
           !evaluate(evaluator, &next, OPPONENT, &evaluation) || evaluation.value < 0.5f;
}

int threats_against(Evaluator *evaluator, const Goban *g, int16_t *threats) {
    Evaluation evaluation;
    int count = 0;
    if (is_one_chain((Link *)evaluator->goal, g) || !evaluate(evaluator, g, OPPONENT, &evaluation))
        return 0;
    set_merge(&evaluator->zone, &evaluator->tactics.played);
    for (int tried = 0; tried < MOST_THREATS; tried++) {
        Move *best = evaluation.move;
        for (Move *move = best; move < evaluation.move + evaluation.count; move++)
            if (move->prior > best->prior) best = move;
        if (best->prior < PARAMS.threat_min_prior) break;
        best->prior = 0;
        set_add(&evaluator->zone, best->spot);
        if (best->spot != PASS && would_cut(evaluator, g, best->spot))
            threats[count++] = (int16_t)best->spot;
    }
    return count;
}
