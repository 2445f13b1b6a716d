#include "search.h"

/* What a line costs in credit. */
enum {
    EXCHANGE = 2,   /* the owner, for each move of the cutter that is not a step of a ladder */
    SETBACK = 6,    /* the owner, if that move also captures or lengthens the path */
    OWNER_RANK = 3, /* either side, for each better move that it passes over ... */
    CUTTER_RANK = 8,
    OWNER_SCORE = 4, /* ... and one for every so many points of score below the best */
    CUTTER_SCORE = 6,
};

enum { PLAIN_AFTER = 7 }; /* moves of a main line that ends in a cut */

/* The loser's moves in one position, and what is known from trying them. */
typedef struct {
    Outcome outcome;
    int move;        /* the one that won, or else the most stubborn */
    int64_t longest; /* the nodes that it took */
    Set open;        /* the cutter's moves that may still work */
    bool narrowed;   /* whether a zone has narrowed those; until then even a pass may work */
} Attempts;

static const Outcome LOST = {.firm = true}, BEYOND_THE_HORIZON = {.firm = false};

static bool is_one_chain(const Search *s, const Goban *g) { return g->head[s->a] == g->head[s->b]; }
static bool is_captured(const Search *s, const Goban *g) {
    return !g->colour[s->a] || !g->colour[s->b];
}

static bool is_banned(const Search *s, const Goban *g, int spot, Colour colour) {
    return spot == g->ko && spot != PASS && s->ko_master != colour;
}

static bool count_node(Search *s) {
    s->stopped |= !budget_spend(s->budget, 1) || s->budget->used > s->stop_at;
    return !s->stopped;
}

static void every_spot(const Goban *g, Set *spots) {
    for (int spot = LANES; spot < g->end; spot++) set_add(spots, spot);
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
    return s->stopped ? BEYOND_THE_HORIZON : *outcome;
}

/* Takes note of one move of the side to play. Returns whether it won, or the search stopped. */
static bool note(Search *s, int ply, Attempts *a, Colour mover, int spot, const Outcome *outcome,
                 int64_t nodes) {
    bool wins = outcome->connects == (mover == OWNER);
    if (wins && s->observe && spot != PASS && !s->stopped)
        s->observe(s, &s->ply[ply].survey, nodes);
    if (wins || (nodes > a->longest && spot != PASS)) a->move = spot, a->longest = nodes;
    if (wins)
        a->outcome = *outcome;
    else
        a->outcome.firm &= outcome->firm;
    return wins || s->stopped;
}

static Outcome cutter_turn(Search *s, int ply, int last, Credit credit);

static Outcome owner_plays(Search *s, int ply, int spot, Credit credit) {
    const Goban *g = &s->ply[ply].g;
    Goban *next = &s->ply[ply + 1].g;
    *next = *g;
    goban_play(next, spot, OWNER);
    Outcome outcome = {.connects = true, .firm = true};
    if (is_one_chain(s, next))
        proof_guard(&outcome.proof, next, s->a, s->b, 1);
    else
        outcome = cutter_turn(s, ply + 1, spot, credit);
    if (outcome.connects && spot != PASS) {
        outcome.proof.retakes |= spot == g->ko;
        set_add(&outcome.proof.zone, spot);
        proof_add_chains(&outcome.proof, g, spot, 1);
    }
    return outcome;
}

static bool owner_tries(Search *s, int ply, int spot, Credit credit, Attempts *a) {
    int64_t before = s->budget->used;
    Outcome outcome = owner_plays(s, ply, spot, credit);
    return note(s, ply, a, OWNER, spot, &outcome, s->budget->used - before);
}

/* A shared liberty that can be played, or PASS. */
static int joining_move(const Search *s, const Goban *g) {
    int few = liberties_of(g, s->a) < liberties_of(g, s->b) ? s->a : s->b,
        many = g->head[s->a + s->b - few];
    EACH_STONE(g, few, stone)
        EACH_NEIGHBOUR(g, stone, spot) {
            if (g->colour[spot] != VACANT || spot == g->ko) continue;
            EACH_NEIGHBOUR(g, spot, near)
                if (g->head[near] == many && goban_breathes(g, spot, OWNER)) return spot;
        }
    return PASS;
}

static void find_connection(Search *s, int ply, int last, int hint, Credit credit, Attempts *a) {
    Ply *here = &s->ply[ply];
    if (!survey_position(&here->survey, &here->g, OWNER, s->a, s->b, last, s->give_up)) return;
    if (s->cramped) every_spot(&here->g, &here->survey.candidates);
    int count = moves_ranked(&here->survey, &here->survey.candidates, here->moves), affordable = 0;
    for (int i = 0, rank = 0, top = 0; i < count; i++) { /* from here on a score holds the cost */
        Move move = here->moves[i];
        if (is_banned(s, &here->g, move.spot, OWNER)) continue;
        if (!rank) top = move.score;
        move.score = (top - move.score) / OWNER_SCORE + OWNER_RANK * rank++;
        if (move.score > credit.owner) {
            a->outcome.firm = false;
            break;
        }
        int at = affordable++;
        for (; at && move.spot == hint; at--) here->moves[at] = here->moves[at - 1];
        here->moves[at] = move;
    }
    for (const Move *move = here->moves; move < here->moves + affordable; move++)
        if (owner_tries(s, ply, move->spot, (Credit){credit.owner - move->score, credit.cutter}, a))
            return;
    if (s->cramped && (last != PASS || !ply)) owner_tries(s, ply, PASS, credit, a);
}

static Outcome owner_turn(Search *s, int ply, int last, int distance, Credit credit) {
    const Goban *g = &s->ply[ply].g;
    uint64_t key = table_key(g, OWNER);
    const Entry *entry = table_find(&s->table, key);
    Attempts attempts = {
        .outcome = LOST, .move = distance == 1 ? joining_move(s, g) : PASS, .longest = -1};
    if (attempts.move != PASS) {
        attempts.outcome = owner_plays(s, ply, attempts.move, credit);
    } else if (recall(s, entry, credit, &attempts.outcome)) {
        return attempts.outcome;
    } else if (credit.owner < 0 || ply >= MOST_PLIES - 1) {
        return BEYOND_THE_HORIZON;
    } else {
        find_connection(s, ply, last, entry && entry->proof >= 0 ? entry->move : -1, credit,
                        &attempts);
    }
    return conclude(s, key, credit, &attempts);
}

/* Running out of atari into another one costs the owner nothing, so ladders are read to the end. */
static bool is_ladder_step(const Goban *before, const Goban *after, int spot) {
    if (spot == PASS || liberties_of(after, spot) > 2) return false;
    EACH_NEIGHBOUR(before, spot, near)
        if (before->colour[near] == CUTTER && liberties_of(before, near) == 1) return true;
    return false;
}

/* If a move fails without being captured or capturing, the same win holds against every move
 * outside its zone. So only moves inside all such zones are left open. */
static bool cutter_tries(Search *s, int ply, int spot, Credit credit, Attempts *a) {
    const Goban *g = &s->ply[ply].g;
    if (is_banned(s, g, spot, CUTTER)) return !(a->outcome.proof.bans = true);
    int64_t before = s->budget->used;
    Goban *next = &s->ply[ply + 1].g;
    *next = *g;
    bool captures = goban_play(next, spot, CUTTER);
    int distance =
        !count_node(s) || is_captured(s, next) ? FAR : paths_distance(next, s->a, s->b, s->give_up);
    if (captures || !is_ladder_step(g, next, spot))
        credit.owner -=
            EXCHANGE + (captures || distance > s->ply[ply].survey.distance ? SETBACK : 0);
    Outcome reply = distance == FAR ? LOST : owner_turn(s, ply + 1, spot, distance, credit);
    if (note(s, ply, a, CUTTER, spot, &reply, s->budget->used - before)) return true;

    if (!s->cramped && (spot == PASS || !(captures || set_has(&reply.proof.zone, spot)))) {
        proof_guard(&reply.proof, g, s->a, s->b, ++reply.proof.leisure);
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
    every_spot(g, &a->open);
    for (int i = 0, end = s->a; i < 2; i++, end = s->b)
        if (liberties_of(g, end) == 1 &&
            cutter_tries(s, ply, *survey_liberties(&here->survey, g->head[end]), credit, a))
            return;
    if (hint > PASS && cutter_tries(s, ply, hint, credit, a)) return;

    int count = moves_ranked(&here->survey, &here->survey.candidates, here->moves);
    Move best = count ? here->moves[0] : (Move){.spot = PASS};
    if (count && set_has(&a->open, best.spot) && cutter_tries(s, ply, best.spot, credit, a)) return;
    if (!a->narrowed && cutter_tries(s, ply, PASS, credit, a)) return;

    count = moves_ranked(&here->survey, &a->open, here->moves);
    for (int i = 0, rank = 0; i < count; i++) {
        Move move = here->moves[i];
        if (!set_has(&a->open, move.spot)) continue;
        int gap = best.score > move.score ? best.score - move.score : 0;
        int cost = CUTTER_RANK * ++rank + gap / CUTTER_SCORE;
        if (cost > credit.cutter) {
            a->outcome.firm = false;
            break;
        }
        if (cutter_tries(s, ply, move.spot, (Credit){credit.owner, credit.cutter - cost}, a))
            return;
    }
    /* Where a move is suicide, the stones that make it so are relied on. */
    EACH_MEMBER(&a->open, spot)
        if (g->colour[spot] == VACANT) proof_add_chains(&a->outcome.proof, g, spot, 1);
    proof_guard(&a->outcome.proof, g, s->a, s->b, a->outcome.proof.leisure + 1);
}

static Outcome cutter_turn(Search *s, int ply, int last, Credit credit) {
    Ply *here = &s->ply[ply];
    uint64_t key = table_key(&here->g, CUTTER);
    const Entry *entry = table_find(&s->table, key);
    Attempts attempts = {.outcome = {.connects = true, .firm = true}, .move = PASS};
    if (!count_node(s)) return BEYOND_THE_HORIZON;
    if (recall(s, entry, credit, &attempts.outcome)) return attempts.outcome;
    if (!survey_position(&here->survey, &here->g, CUTTER, s->a, s->b, last, s->give_up))
        return LOST;
    find_cut(s, ply, entry && entry->proof < 0 ? entry->move : -1, credit, &attempts);
    return conclude(s, key, credit, &attempts);
}

Outcome search_link(Search *s, Colour to_play, Credit credit) {
    s->stopped = false;
    if (to_play == CUTTER) return cutter_turn(s, 0, PASS, credit);
    int distance = paths_distance(&s->ply[0].g, s->a, s->b, s->give_up);
    return count_node(s) ? owner_turn(s, 0, PASS, distance, credit) : BEYOND_THE_HORIZON;
}

int search_line(Search *s, Colour to_play, int16_t *line) {
    Goban *g = &s->ply[1].g;
    uint64_t seen[MOST_PLIES];
    int length = 0;
    bool ladder = false;
    for (*g = s->ply[0].g; length < MOST_PLIES && !is_captured(s, g) && !is_one_chain(s, g);
         to_play = other(to_play)) {
        const Entry *entry = table_find(&s->table, seen[length] = table_key(g, to_play));
        int earlier = 0;
        while (seen[earlier] != seen[length]) earlier++;
        if (!entry || earlier < length || (entry->move != PASS && entry->move == g->ko)) break;
        /* A failed attempt drags on without end. Once it is plain, only a ladder is followed. */
        if (to_play == OWNER && entry->proof < 0 && length >= PLAIN_AFTER && !ladder) break;
        Goban before = *g;
        goban_play(g, line[length++] = entry->move, to_play);
        ladder = is_ladder_step(&before, g, entry->move);
    }
    while (length && line[length - 1] == PASS) length--;
    return length;
}
