#include "evaluator.h"

#include <stdlib.h>
#include <string.h>

Evaluator *evaluator_new(const Network *network, Goal *goal, Budget *budget) {
    void *memory = malloc(sizeof(Evaluator) + 64);
    if (!memory) return NULL;
    Evaluator *evaluator = (Evaluator *)(((uintptr_t)memory + 63) & ~(uintptr_t)63);
    memset(evaluator->scratch.plane, 0, sizeof(Plane));
    evaluator->network = network, evaluator->budget = budget, evaluator->memory = memory;
    evaluator->goal = goal, evaluator->policy_exponent = 1;
    evaluator->zone = evaluator->tactics.played = (Set){0};
    return evaluator;
}

void evaluator_free(Evaluator *evaluator) {
    if (evaluator) free(evaluator->memory);
}

/* About e to the power of -x, for x from 0 up. Unlike expf, it is the same on every system. */
static inline float exp_minus(float x) {
    float step = (x < 16 ? x : 16) / 32, y = 1 / (1 + step + step * step / 2);
    for (int i = 0; i < 5; i++) y *= y;
    return y;
}

float chance_of(float odds) {
    return odds > 0 ? 1 / (1 + exp_minus(odds)) : 1 - 1 / (1 + exp_minus(-odds));
}

bool evaluate(Evaluator *evaluator, const Goban *g, Colour mover, Evaluation *evaluation) {
    const Goal *goal = evaluator->goal;
    View *view = &evaluator->view;
    Output output;
    if (!goal->view(goal, &evaluator->tactics, g, mover, view)) return false;
    network_run(evaluator->network, &evaluator->scratch, view, g->stride, mover, &output);
    evaluation->value = chance_of(mover == goal->prover ? output.value : -output.value);

    Move *move = evaluation->move;
    int count = 0;
    for (int i = 0; i < view->count; i++) {
        int spot = view->spot[i];
        if (g->colour[spot] == VACANT && !is_banned(goal, g, spot, mover) &&
            goban_breathes(g, spot, mover))
            move[count++] = (Move){spot, output.policy[i]};
    }
    if (mover != goal->prover || (goal->waits_for_ko && g->ko != PASS))
        move[count++] = (Move){PASS, output.pass};
    float best = -1e9f, total = 0;
    for (int i = 0; i < count; i++) best = move[i].prior > best ? move[i].prior : best;
    for (int i = 0; i < count; i++)
        total += move[i].prior = exp_minus(evaluator->policy_exponent * (best - move[i].prior));
    for (int i = 0; i < count; i++) move[i].prior /= total;
    evaluation->count = count;
    return true;
}
