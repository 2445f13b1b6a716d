#include "read.h"

#include <stdlib.h>
#include <string.h>

#include "depthfirst.h"
#include "paths.h"

enum { PLENTY_OF_CREDIT = 30000 };

typedef struct {
    const Goban *g;
    Colour to_play;
    Effort effort;
    Link link;
    Evaluator *evaluator;
    Puct puct;
    Search search;
} Reader;

static bool estimated(Reader *r, Colour ko_master, bool safely, Estimate *estimate) {
    r->link.goal.ko_master = ko_master, r->link.safely = safely;
    r->link.unsafe = 0;
    return estimate_fight(&r->puct, r->evaluator, r->g, r->to_play, r->effort, estimate);
}

/* Returns the owner's chance under other rules, by the network alone. */
static float raw_value(Reader *r, Colour ko_master, bool safely) {
    int finish;
    r->link.goal.ko_master = ko_master, r->link.safely = safely;
    Colour winner = winner_of(r->evaluator, r->g, r->to_play, &finish);
    if (winner) return winner == OWNER;
    return evaluate(r->evaluator, r->g, r->to_play, &r->puct.evaluation) ? r->puct.evaluation.value
                                                                         : 0;
}

static void start_search(Reader *r, Colour ko_master, bool cramped, int nodes) {
    Search *s = &r->search;
    r->link.goal.ko_master = ko_master, r->link.safely = r->link.takes_miai = false;
    s->cramped = cramped, s->stop_at = r->evaluator->budget->used + nodes;
    table_free(&s->table);
}

/* Tries every move, more deeply each time. The outcome is firm if that was finished. */
static Outcome exhaust(Reader *r, Colour ko_master, Reading *reading) {
    Outcome deepest = {0};
    start_search(r, ko_master, true,
                 r->effort.quick ? PARAMS.cramped_nodes / 10 : PARAMS.cramped_nodes);
    for (int credit = PARAMS.cramped_step; !deepest.firm && credit < 4 * MOST_PLIES;
         credit += PARAMS.cramped_step) {
        Outcome outcome = search_link(&r->search, r->to_play, (Credit){credit, credit});
        if (r->search.stopped) break;
        deepest = outcome;
        reading->verdict = outcome.connects ? OWNER_WINS : OPPONENT_WINS;
        reading->length = search_line(&r->search, r->to_play, reading->line);
    }
    reading->firm = deepest.firm;
    return deepest;
}

/* Connected means even if the cutter wins every ko, and cut even if the owner does. */
static void read_cramped(Reader *r, Reading *reading) {
    Outcome hopeful = exhaust(r, OWNER, reading);
    if (!hopeful.connects || !(hopeful.proof.retakes || hopeful.proof.bans)) return;
    Reading wary = {.verdict = UNKNOWN}, even = *reading;
    exhaust(r, OPPONENT, &wary);
    if (wary.verdict != OPPONENT_WINS) {
        *reading = wary;
        return;
    }
    if (hopeful.proof.retakes) exhaust(r, VACANT, &even);
    bool firm = reading->firm && wary.firm && even.firm;
    if (r->to_play == OPPONENT) *reading = wary;
    if (even.verdict == win_for(r->to_play)) *reading = even;
    reading->verdict = even.verdict == OWNER_WINS ? KO_FOR_OWNER : KO_FOR_OPPONENT;
    reading->firm = firm;
}

/* Returns whether a short search shows that no move of the loser helps, even with every ko. */
static bool is_firm(Reader *r, Colour winner) {
    const Link *link = &r->link;
    bool connects = winner == OWNER;
    bool in_danger = liberties_of(r->g, link->a) <= 2 || liberties_of(r->g, link->b) <= 2;
    if (!(connects || in_danger)) return false;
    start_search(r, other(winner), false, PARAMS.proof_nodes);
    Credit credit = connects ? (Credit){PARAMS.proof_credit, PLENTY_OF_CREDIT}
                             : (Credit){PARAMS.exchange_cost, 0};
    Outcome outcome = search_link(&r->search, r->to_play, credit);
    bool raced = connects && outcome.proof.tenukis >= LONGEST_RACE;
    return outcome.connects == connects && outcome.firm && !raced;
}

/* Reads again with every ko going to the loser, if one came up or the network expects it to matter.
 * Returns whether that turns the result. */
static bool turns_on_ko(Reader *r, Colour loser, Reading *reading) {
    Estimate second;
    bool safely = r->link.safely, ko = puct_met_ko(&r->puct, loser);
    if (!ko && is_plain(&r->puct)) return false;
    float shift = raw_value(r, loser, safely) - r->puct.node[ROOT].raw_value;
    if (!ko && (loser == OWNER ? shift : -shift) <= PARAMS.ko_shift) return false;
    if (!estimated(r, loser, safely, &second) || second.winner != loser) return false;
    if (!ko && !puct_met_ko(&r->puct, loser)) return false;
    reading->safe = false;
    if (loser == OPPONENT && safely && !estimated(r, loser, false, &second)) return false;
    if (second.winner != loser || r->to_play == loser)
        take_line(reading, second.line, second.length);
    return second.winner == loser;
}

/* The first search asks for a safe connection, and lets neither side retake a ko at once. An unsafe
 * one is sought only if a joined chain was captured in it, or the network expects that. */
static void read_openly(Reader *r, Reading *reading) {
    Estimate even;
    if (!estimated(r, VACANT, true, &even)) return;
    reading->safe = even.winner == OWNER;
    bool unsafely = !reading->safe &&
                    (r->link.unsafe || raw_value(r, VACANT, false) >
                                           r->puct.node[ROOT].raw_value + PARAMS.unsafe_shift);
    r->link.safely = true;
    if (unsafely && !estimated(r, VACANT, false, &even)) return;
    take_line(reading, even.line, even.length);
    if (turns_on_ko(r, other(even.winner), reading)) {
        reading->verdict = ko_for(even.winner);
    } else if (budget_left(r->evaluator->budget)) {
        reading->verdict = win_for(even.winner);
        reading->may_be_firm = even.doubt <= PARAMS.proof_doubt;
    }
}

/* Plays out the line, and adds the capture of the joined chain if there is one. */
static bool add_capture(Reader *r, CaptureLimits limits, Reading *reading) {
    Goban g = *r->g;
    Colour mover = r->to_play;
    Tactics *tactics = &r->evaluator->tactics;
    const Link *link = &r->link;
    for (int i = 0; i < reading->length; i++, mover = other(mover))
        goban_play(&g, reading->line[i], mover);
    int before = reading->length;
    if (is_captured(link, &g) || !is_one_chain(link, &g)) return false;
    while (g.colour[link->a] && reading->length < before + LONGEST_CAPTURE &&
           can_capture(tactics, &g, link->a, mover, OPPONENT, limits)) {
        int spot = tactics->move[0];
        if (spot != PASS && spot == g.ko) break;
        goban_play(&g, reading->line[reading->length++] = (int16_t)spot, mover);
        mover = other(mover);
    }
    return reading->length > before;
}

static void read_either_way(Reader *r, Reading *reading) {
    Link *link = &r->link;
    int vacant = 0;
    for (int spot = LANES; spot < r->g->end; spot++) vacant += r->g->colour[spot] == VACANT;
    if (vacant <= PARAMS.cramped_points) link->give_up = FARTHEST;
    if (is_one_chain(link, r->g)) {
        *reading = (Reading){OWNER_WINS, .firm = true};
        reading->safe = !add_capture(r, PARAMS.semeai, reading);
        return;
    }
    if (vacant <= PARAMS.cramped_points) {
        Estimate safely;
        for (int spot = LANES; spot < r->g->end; spot++)
            if (r->g->colour[spot] == VACANT) set_add(&r->evaluator->zone, spot);
        read_cramped(r, reading);
        if (reading->verdict == OWNER_WINS && estimated(r, OPPONENT, true, &safely)) {
            if ((reading->safe = safely.winner == OWNER))
                take_line(reading, safely.line, safely.length);
        }
    }
    if (reading->verdict == UNKNOWN) read_openly(r, reading);
    if (reading->verdict == OWNER_WINS && !reading->safe) add_capture(r, PARAMS.net, reading);
}

/* Returns NULL, with the budget aborted, without memory. */
static Reader *reader_new(const Network *network, const Goban *g, int a, int b, Colour to_play,
                          Effort effort, Budget *budget) {
    Reader *r = malloc(sizeof *r);
    Evaluator *evaluator = r ? evaluator_new(network, &r->link.goal, budget) : NULL;
    if (!evaluator) {
        budget->aborted = true;
        free(r);
        return NULL;
    }
    evaluator->policy_exponent = effort.policy_exponent;
    r->link = link_goal(g, a, b), r->g = g, r->to_play = to_play, r->effort = effort;
    r->evaluator = r->search.evaluator = evaluator, r->search.link = &r->link;
    r->puct = (Puct){0}, r->search.table = (Table){0}, r->search.ply[0].g = *g;
    return r;
}

static void reader_free(Reader *r) {
    puct_release(&r->puct);
    table_free(&r->search.table);
    evaluator_free(r->evaluator);
    free(r);
}

void read_link(const Network *network, const Goban *g, int a, int b, Colour to_play, Effort effort,
               Budget *budget, Reading *reading) {
    Reader *r = reader_new(network, g, a, b, to_play, effort, budget);
    *reading = (Reading){.verdict = UNKNOWN};
    if (!r) return;
    read_either_way(r, reading);
    if (effort.quick) reading->zone = link_zone(&r->link, g, r->evaluator->zone);
    conclude_reading(reading, budget_left(budget));
    reader_free(r);
}

bool prove_link(const Network *network, const Goban *g, int a, int b, Colour to_play, Effort effort,
                Colour winner, Budget *budget) {
    Reader *r = reader_new(network, g, a, b, to_play, effort, budget);
    if (!r) return false;
    bool firm = is_firm(r, winner);
    reader_free(r);
    return firm;
}
