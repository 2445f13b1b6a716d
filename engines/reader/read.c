#include "read.h"

#include <stdlib.h>
#include <string.h>

#include "depthfirst.h"

enum {
    CRAMPED = 14, /* vacant points on the whole board, up to which every move is tried */
    CRAMPED_NODES = 30000,
    CRAMPED_STEP = 24, /* the credit that each deepening adds */
    PROOF_NODES = 120,
    PROOF_CREDIT = 12, /* the winner's; the loser has all that he can use */
    PLENTY_OF_CREDIT = 30000,
};

static const float PROOF_DOUBT = 0.06f; /* above this, a proof would take too long */
static const float KO_SHARE = 0.02f;    /* of the visits, that must meet a ko for it to matter */

/* By how much other rules must change the network's estimate, to be worth a search. */
static const float KO_SHIFT = 0.15f, UNSAFE_SHIFT = 0.1f;

typedef struct {
    const Goban *g;
    Colour to_play;
    Effort effort;
    Judge *judge;
    Web web;
    Search search;
} Reader;

static void take_line(Reading *reading, const int16_t *line, int length) {
    memcpy(reading->line, line, (size_t)length * sizeof *line);
    reading->length = length;
}

static Verdict verdict_for(Colour winner) { return winner == OWNER ? CONNECTED : CUT; }

static bool estimated(Reader *r, Colour ko_master, bool safely, Estimate *estimate) {
    r->judge->rules.ko_master = ko_master, r->judge->rules.safely = safely;
    return estimate_link(&r->web, r->judge, r->g, r->to_play, r->effort, estimate);
}

/* Returns the owner's chance under other rules, by the network alone. */
static float glance(Reader *r, Colour ko_master, bool safely) {
    int finish;
    r->judge->rules.ko_master = ko_master, r->judge->rules.safely = safely;
    Colour winner = rules_winner(&r->judge->rules, &r->judge->hunt, r->g, r->to_play, &finish);
    if (winner) return winner == OWNER;
    return judge_position(r->judge, r->g, r->to_play, &r->web.opinion) ? r->web.opinion.connects
                                                                       : 0;
}

static bool met_ko(const Web *web, Colour colour) {
    return (float)web->at_ko[colour] > KO_SHARE * (float)web->node[ROOT].visits;
}

static void start_search(Reader *r, Colour ko_master, bool cramped, int nodes) {
    Search *s = &r->search;
    r->judge->rules.ko_master = ko_master, r->judge->rules.safely = false;
    s->cramped = cramped, s->stop_at = r->judge->budget->used + nodes;
    table_free(&s->table);
}

/* Tries every move, more deeply each time. The outcome is firm if that was finished. */
static Outcome exhaust(Reader *r, Colour ko_master, Reading *reading) {
    Outcome deepest = {0};
    start_search(r, ko_master, true, r->effort.quick ? CRAMPED_NODES / 10 : CRAMPED_NODES);
    for (int credit = CRAMPED_STEP; !deepest.firm && credit < 4 * MOST_PLIES;
         credit += CRAMPED_STEP) {
        Outcome outcome = search_link(&r->search, r->to_play, (Credit){credit, credit});
        if (r->search.stopped) break;
        deepest = outcome;
        reading->verdict = outcome.connects ? CONNECTED : CUT;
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
    exhaust(r, CUTTER, &wary);
    if (wary.verdict != CUT) {
        *reading = wary;
        return;
    }
    if (hopeful.proof.retakes) exhaust(r, VACANT, &even);
    bool firm = reading->firm && wary.firm && even.firm;
    if (r->to_play == CUTTER) *reading = wary;
    if (even.verdict == verdict_for(r->to_play)) *reading = even;
    reading->verdict = even.verdict == CONNECTED ? KO_FOR_OWNER : KO_FOR_CUTTER;
    reading->firm = firm;
}

/* Returns whether a short search shows that no move of the loser helps, even with every ko. */
static bool is_firm(Reader *r, const Estimate *estimate) {
    const Rules *rules = &r->judge->rules;
    bool connects = estimate->winner == OWNER;
    bool in_danger = liberties_of(r->g, rules->a) <= 2 || liberties_of(r->g, rules->b) <= 2;
    if (r->effort.quick || estimate->doubt > PROOF_DOUBT || !(connects || in_danger)) return false;
    start_search(r, other(estimate->winner), false, PROOF_NODES);
    Credit credit = connects ? (Credit){PROOF_CREDIT, PLENTY_OF_CREDIT} : (Credit){EXCHANGE, 0};
    Outcome outcome = search_link(&r->search, r->to_play, credit);
    bool raced = connects && outcome.proof.leisure >= LONGEST_RACE;
    return outcome.connects == connects && outcome.firm && !raced;
}

/* Reads again with every ko going to the loser, if one came up or the network expects it to matter.
 * Returns whether that turns the result. */
static bool turns_on_ko(Reader *r, Colour loser, Reading *reading) {
    Estimate second;
    bool safely = r->judge->rules.safely, ko = met_ko(&r->web, loser);
    float shift = glance(r, loser, safely) - r->web.node[ROOT].own;
    if (!ko && (loser == OWNER ? shift : -shift) <= KO_SHIFT) return false;
    if (!estimated(r, loser, safely, &second) || second.winner != loser) return false;
    if (!ko && !met_ko(&r->web, loser)) return false;
    reading->safe = false;
    if (loser == CUTTER && safely && !estimated(r, loser, false, &second)) return false;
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
    bool unsafely = !reading->safe && (r->web.unsafe || glance(r, VACANT, false) >
                                                            r->web.node[ROOT].own + UNSAFE_SHIFT);
    r->judge->rules.safely = true;
    if (unsafely && !estimated(r, VACANT, false, &even)) return;
    take_line(reading, even.line, even.length);
    if (turns_on_ko(r, other(even.winner), reading)) {
        reading->verdict = even.winner == OWNER ? KO_FOR_OWNER : KO_FOR_CUTTER;
    } else if (budget_left(r->judge->budget)) {
        reading->verdict = verdict_for(even.winner);
        reading->firm = is_firm(r, &even);
    }
}

/* Plays out the line, and adds the capture of the joined chain if there is one. */
static bool add_capture(Reader *r, Reach reach, Reading *reading) {
    Goban g = *r->g;
    Colour mover = r->to_play;
    Hunt *hunt = &r->judge->hunt;
    const Rules *rules = &r->judge->rules;
    for (int i = 0; i < reading->length; i++, mover = other(mover))
        goban_play(&g, reading->line[i], mover);
    int before = reading->length;
    if (is_captured(rules, &g) || !is_one_chain(rules, &g)) return false;
    while (g.colour[rules->a] && reading->length < before + LONGEST_HUNT &&
           hunt_captures(hunt, &g, rules->a, mover, CUTTER, reach)) {
        int spot = hunt->move[0];
        if (spot != PASS && spot == g.ko) break;
        goban_play(&g, reading->line[reading->length++] = (int16_t)spot, mover);
        mover = other(mover);
    }
    return reading->length > before;
}

static void read_either_way(Reader *r, Reading *reading) {
    Rules *rules = &r->judge->rules;
    int vacant = 0;
    for (int spot = LANES; spot < r->g->end; spot++) vacant += r->g->colour[spot] == VACANT;
    rules->give_up = vacant <= CRAMPED ? FARTHEST : rules_give_up(r->g, rules->a, rules->b);
    if (is_one_chain(rules, r->g)) {
        *reading = (Reading){CONNECTED, .firm = true};
        reading->safe = !add_capture(r, RACE, reading);
        return;
    }
    if (vacant <= CRAMPED) {
        Estimate safely;
        for (int spot = LANES; spot < r->g->end; spot++)
            if (r->g->colour[spot] == VACANT) set_add(&r->judge->zone, spot);
        read_cramped(r, reading);
        if (reading->verdict == CONNECTED && estimated(r, CUTTER, true, &safely)) {
            if ((reading->safe = safely.winner == OWNER))
                take_line(reading, safely.line, safely.length);
        }
    }
    if (reading->verdict == UNKNOWN) read_openly(r, reading);
    if (reading->verdict == CONNECTED && !reading->safe) add_capture(r, NETS, reading);
}

void read_link(const Network *network, const Goban *g, int a, int b, Colour to_play, Effort effort,
               Budget *budget, Reading *reading) {
    Reader *r = malloc(sizeof *r);
    Judge *judge = judge_new(network, budget);
    *reading = (Reading){.verdict = UNKNOWN};
    if (r && judge) {
        judge->rules = (Rules){.a = a, .b = b};
        judge->sharpness = effort.sharpness;
        r->g = g, r->to_play = to_play, r->effort = effort, r->judge = r->search.judge = judge;
        r->web = (Web){0}, r->search.table = (Table){0}, r->search.ply[0].g = *g;
        read_either_way(r, reading);
        if (effort.quick) reading->zone = judge_zone(judge, g);
        web_release(&r->web);
        table_free(&r->search.table);
    } else {
        budget->aborted = true;
    }
    if (!budget_left(budget)) *reading = (Reading){UNKNOWN, .zone = reading->zone};
    while (reading->length && reading->line[reading->length - 1] == PASS) reading->length--;
    judge_free(judge);
    free(r);
}
