#include "depthfirst.h"

/* The loser's moves in one position, and what is known from trying them. */
typedef struct {
    Outcome outcome;
    int move;        /* the one that won, or else the most stubborn */
    int64_t longest; /* the nodes that it took */
    Set open;        /* the cutter's moves that may still work */
    bool narrowed;   /* whether a zone has narrowed those; until then even a pass may work */
} Attempts;

static const Outcome LOST = {.firm = true}, UNDECIDED = {.firm = false};

static int64_t nodes_used(const Search *s) { return s->evaluator->budget->used; }

static bool count_node(Search *s) {
    s->stopped |= !budget_spend(s->evaluator->budget, 1) || nodes_used(s) > s->stop_at;
    return !s->stopped;
}

/* Returns whether the entry settles its position for this credit. */
static bool recall(const Search *s, const Entry *entry, Credit credit, Outcome *outcome) {
    if (!entry || entry->credit < (entry->proof < 0 ? credit.owner : credit.cutter)) return false;
    outcome->firm = entry->credit == ENDLESS;
    if ((outcome->connects = entry->proof >= 0)) outcome->proof = s->table.proof[entry->proof];
    return true;
}

static Outcome conclude(Search *s, uint64_t key, Credit credit, const Attempts *a) {
    const Outcome *outcome = &a->outcome;
    int had = outcome->firm ? ENDLESS : outcome->connects ? credit.cutter : credit.owner;
    s->stopped = s->stopped || !table_store(&s->table, key, had, a->move,
                                            outcome->connects ? &outcome->proof : NULL);
    return s->stopped ? UNDECIDED : *outcome;
}

/* Takes note of one move of the side to play. Returns whether it won, or the search stopped. */
static bool note(Search *s, Attempts *a, Colour mover, int spot, const Outcome *outcome,
                 int64_t nodes) {
    bool wins = outcome->connects == (mover == OWNER);
    if (wins || (nodes > a->longest && spot != PASS)) a->move = spot, a->longest = nodes;
    if (wins)
        a->outcome = *outcome;
    else
        a->outcome.firm &= outcome->firm;
    return wins || s->stopped;
}

/* Lists every legal move but a pass: those in the network's view by their prior, and then the
 * rest. Returns how many, or -1 if the link is given up. */
static int list_tries(Search *s, Ply *here, Colour mover) {
    const Goban *g = &here->g;
    Move *moves = s->evaluation.move;
    if (!evaluate(s->evaluator, g, mover, &s->evaluation)) return -1;
    Set listed = {0};
    int count = 0;
    for (int i = 0; i < s->evaluation.count; i++) {
        Move move = moves[i];
        if (move.spot == PASS) continue;
        int at = count++;
        for (; at && moves[at - 1].prior < move.prior; at--) moves[at] = moves[at - 1];
        moves[at] = move;
        set_add(&listed, move.spot);
    }
    float share = count ? moves[0].prior / 2 : 0;
    for (int i = 0, halvings = 0; i < count; i++) {
        for (; halvings < PARAMS.most_halvings && moves[i].prior < share; share /= 2) halvings++;
        here->tries[i] = (Try){(int16_t)moves[i].spot, (int16_t)(PARAMS.halving_cost * halvings)};
    }
    for (int spot = LANES; spot < g->end; spot++)
        if (g->colour[spot] == VACANT && !set_has(&listed, spot) &&
            !is_banned(&s->link->goal, g, spot, mover) && goban_breathes(g, spot, mover))
            here->tries[count++] = (Try){(int16_t)spot, PARAMS.halving_cost * PARAMS.most_halvings};
    return count;
}

static Outcome cutter_turn(Search *s, int ply, Credit credit);

static Outcome owner_plays(Search *s, int ply, int spot, Credit credit) {
    const Goban *g = &s->ply[ply].g;
    Goban *next = &s->ply[ply + 1].g;
    goban_copy(next, g);
    goban_play(next, spot, OWNER);
    Outcome outcome = {.connects = true, .firm = true};
    if (is_one_chain(s->link, next))
        proof_guard(&outcome.proof, next, s->link->a, s->link->b, 1);
    else
        outcome = cutter_turn(s, ply + 1, credit);
    if (outcome.connects && spot != PASS) {
        outcome.proof.retakes |= spot == g->ko;
        set_add(&outcome.proof.zone, spot);
        proof_add_chains(&outcome.proof, g, spot, 1);
    }
    return outcome;
}

static bool owner_tries(Search *s, int ply, int spot, Credit credit, Attempts *a) {
    int64_t before = nodes_used(s);
    Outcome outcome = owner_plays(s, ply, spot, credit);
    return note(s, a, OWNER, spot, &outcome, nodes_used(s) - before);
}

/* If an end is in atari, writes the only moves that may save it: its liberty, and captures. */
static bool must_rescue(const Search *s, const Goban *g, Set *rescues) {
    int end = liberties_of(g, s->link->a) == 1 ? s->link->a : s->link->b;
    if (liberties_of(g, end) != 1) return false;
    EACH_STONE(g, end, stone)
        EACH_NEIGHBOUR(g, stone, near) {
            int16_t liberty[2];
            if (g->colour[near] == VACANT) set_add(rescues, near);
            if (g->colour[near] == OPPONENT && liberties_of(g, near) == 1 &&
                goban_list_liberties(g, near, 1, liberty))
                set_add(rescues, *liberty);
        }
    return true;
}

static void find_connection(Search *s, int ply, int hint, Credit credit, Attempts *a) {
    Ply *here = &s->ply[ply];
    Set rescues = {0};
    bool forced = must_rescue(s, &here->g, &rescues);
    int count = list_tries(s, here, OWNER), affordable = 0;
    for (int i = 0; i < count; i++) {
        Try next = here->tries[i];
        if (forced && !set_has(&rescues, next.spot)) continue;
        next.cost = (int16_t)(forced       ? -PARAMS.exchange_cost
                              : affordable ? next.cost + PARAMS.rank_cost * affordable
                                           : 0);
        if (next.cost > credit.owner) {
            a->outcome.firm = false;
            break;
        }
        int at = affordable++;
        for (; at && next.spot == hint; at--) here->tries[at] = here->tries[at - 1];
        here->tries[at] = next;
    }
    a->outcome.firm &= count >= 0;
    for (const Try *next = here->tries; next < here->tries + affordable; next++)
        if (owner_tries(s, ply, next->spot, (Credit){credit.owner - next->cost, credit.cutter}, a))
            return;
    if (forced || count < 0) return;
    /* A pass can help only if the cutter must then move, and he need not; but it may lift a ko. */
    if (here->g.ko != PASS) owner_tries(s, ply, PASS, credit, a);
}

static Outcome owner_turn(Search *s, int ply, Credit credit) {
    const Goban *g = &s->ply[ply].g;
    uint64_t key = position_key(g, OWNER);
    const Entry *entry = table_find(&s->table, key);
    Attempts attempts = {.outcome = LOST, .longest = -1};
    if (winner_of(s->evaluator, g, OWNER, &attempts.move)) {
        attempts.outcome = owner_plays(s, ply, attempts.move, credit);
    } else if (recall(s, entry, credit, &attempts.outcome)) {
        return attempts.outcome;
    } else if (credit.owner < 0 || ply >= MOST_PLIES - 1) {
        return UNDECIDED;
    } else {
        find_connection(s, ply, entry && entry->proof >= 0 ? entry->move : -1, credit, &attempts);
    }
    return conclude(s, key, credit, &attempts);
}

/* If a move fails without being captured or capturing, the same win holds against every move
 * outside its zone. So only moves inside all such zones are left open. */
static bool cutter_tries(Search *s, int ply, int spot, Credit credit, Attempts *a) {
    const Goban *g = &s->ply[ply].g;
    int64_t before = nodes_used(s);
    Goban *next = &s->ply[ply + 1].g;
    goban_copy(next, g);
    bool captures = goban_play(next, spot, OPPONENT);
    if (captures || !is_ladder_step(g, next, spot)) credit.owner -= PARAMS.exchange_cost;
    Outcome reply = !count_node(s)               ? UNDECIDED
                    : is_captured(s->link, next) ? LOST
                                                 : owner_turn(s, ply + 1, credit);
    if (note(s, a, OPPONENT, spot, &reply, nodes_used(s) - before)) return true;

    if (!s->cramped && (spot == PASS || !(captures || set_has(&reply.proof.zone, spot)))) {
        proof_guard(&reply.proof, g, s->link->a, s->link->b, ++reply.proof.tenukis);
        a->open = set_both(&a->open, &reply.proof.zone);
        a->narrowed = true;
    }
    if (spot != PASS) set_add(&reply.proof.zone, spot);
    set_drop(&a->open, spot);
    proof_merge(&a->outcome.proof, &reply.proof);
    return false;
}

static void find_cut(Search *s, int ply, int hint, Credit credit, Attempts *a) {
    Ply *here = &s->ply[ply];
    const Goban *g = &here->g;
    for (int spot = LANES; spot < g->end; spot++) set_add(&a->open, spot);
    a->outcome.proof.bans = is_banned(&s->link->goal, g, g->ko, OPPONENT);
    if (hint > PASS && cutter_tries(s, ply, hint, credit, a)) return;
    int count = list_tries(s, here, OPPONENT);
    if (count < 0) {
        a->outcome = UNDECIDED;
        return;
    }
    int best = count ? here->tries[0].spot : PASS;
    if (count && set_has(&a->open, best) && cutter_tries(s, ply, best, credit, a)) return;
    if (!a->narrowed && cutter_tries(s, ply, PASS, credit, a)) return;
    for (int i = 0, rank = 0; i < count; i++) {
        Try next = here->tries[i];
        if (!set_has(&a->open, next.spot)) continue;
        int cost = next.cost + PARAMS.rank_cost * ++rank;
        if (cost > credit.cutter) {
            a->outcome.firm = false;
            break;
        }
        if (cutter_tries(s, ply, next.spot, (Credit){credit.owner, credit.cutter - cost}, a))
            return;
    }
    /* Where a move is suicide, the stones that make it so are relied on. */
    EACH_MEMBER(&a->open, spot)
        if (g->colour[spot] == VACANT) proof_add_chains(&a->outcome.proof, g, spot, 1);
    proof_guard(&a->outcome.proof, g, s->link->a, s->link->b, a->outcome.proof.tenukis + 1);
}

static Outcome cutter_turn(Search *s, int ply, Credit credit) {
    const Goban *g = &s->ply[ply].g;
    uint64_t key = position_key(g, OPPONENT);
    const Entry *entry = table_find(&s->table, key);
    Attempts attempts = {.outcome = {.connects = true, .firm = true}};
    if (!count_node(s)) return UNDECIDED;
    if (winner_of(s->evaluator, g, OPPONENT, &attempts.move))
        attempts.outcome = LOST;
    else if (recall(s, entry, credit, &attempts.outcome))
        return attempts.outcome;
    else
        find_cut(s, ply, entry && entry->proof < 0 ? entry->move : -1, credit, &attempts);
    return conclude(s, key, credit, &attempts);
}

Outcome search_link(Search *s, Colour to_play, Credit credit) {
    s->stopped = false;
    if (to_play == OPPONENT) return cutter_turn(s, 0, credit);
    return count_node(s) ? owner_turn(s, 0, credit) : UNDECIDED;
}

int search_line(Search *s, Colour to_play, int16_t *line) {
    Goban *g = &s->ply[1].g;
    uint64_t seen[MOST_PLIES];
    int length = 0;
    bool ladder = false;
    for (*g = s->ply[0].g;
         length < MOST_PLIES && !is_captured(s->link, g) && !is_one_chain(s->link, g);
         to_play = other(to_play)) {
        const Entry *entry = table_find(&s->table, seen[length] = position_key(g, to_play));
        int earlier = 0;
        while (seen[earlier] != seen[length]) earlier++;
        if (!entry || earlier < length || (entry->move != PASS && entry->move == g->ko)) break;
        if (to_play == OWNER && entry->proof < 0 && length >= PARAMS.plain_after && !ladder) break;
        Goban before = *g;
        goban_play(g, line[length++] = entry->move, to_play);
        ladder = is_ladder_step(&before, g, entry->move);
    }
    return length;
}
