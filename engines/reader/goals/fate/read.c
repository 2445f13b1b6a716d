#include "read.h"

#include "proof.h"
#include "reader/estimate.h"

typedef struct {
    Fate *fate;
    Goban g;
    Colour to_play;
    Effort effort;
    Evaluator *evaluator;
    Puct puct;
} Reader;

static bool estimated(Reader *r, Colour ko_master, Estimate *estimate) {
    r->fate->goal.ko_master = ko_master, r->fate->kos = 0;
    return estimate_fight(&r->puct, r->evaluator, &r->g, r->to_play, r->effort, estimate);
}

static bool met_ko(const Reader *r, Colour side) {
    return puct_met_ko(&r->puct, side) || (side == OWNER && r->fate->kos);
}

/* Returns whether the network expects the loser to do better as the ko master. */
static bool hopes_for_ko(Reader *r, Colour loser) {
    const Node *root = &r->puct.node[ROOT];
    r->fate->goal.ko_master = loser;
    if (!root->edges || !evaluate(r->evaluator, &r->g, r->to_play, &r->puct.evaluation))
        return false;
    float shift = r->puct.evaluation.value - root->raw_value;
    return (loser == OPPONENT ? shift : -shift) > PARAMS.fate_ko_shift;
}

/* The first search lets neither side retake a ko at once. If a ko may matter, a second one gives
 * the loser some ko threats. */
static void read_with(Reader *r, Reading *reading) {
    Estimate even, second;
    if (!estimated(r, VACANT, &even)) return;
    Colour loser = other(even.winner);
    reading->verdict = win_for(even.winner), reading->doubt = even.doubt;
    take_line(reading, even.line, even.length);
    bool ko = met_ko(r, loser);
    if (!(ko || hopes_for_ko(r, loser)) || !estimated(r, loser, &second)) return;
    bool turns = second.winner == loser;
    if (turns && !ko && !met_ko(r, loser)) return;
    if (turns) reading->verdict = ko_for(even.winner);
    if (second.doubt > reading->doubt) reading->doubt = second.doubt;
    if (!turns || r->to_play == loser) take_line(reading, second.line, second.length);
}

void read_fate(const Network *network, Fate *fate, const Goban *g, Colour to_play, Effort effort,
               Budget *budget, Reading *reading) {
    Reader r = {fate, *g, to_play, effort, evaluator_new(network, &fate->goal, budget), {0}};
    r.g.threats = PARAMS.ko_threats;
    *reading = (Reading){.verdict = UNKNOWN};
    if (r.evaluator) {
        r.evaluator->policy_exponent = effort.policy_exponent;
        read_with(&r, reading);
        if (!effort.quick && budget_left(budget)) prove_fate(fate, g, to_play, budget, reading);
    } else {
        budget->aborted = true;
    }
    conclude_reading(reading, budget_left(budget));
    puct_release(&r.puct);
    evaluator_free(r.evaluator);
}
