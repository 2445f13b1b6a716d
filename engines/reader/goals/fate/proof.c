#include "proof.h"

#include <stdlib.h>

#include "benson.h"

enum { ENTRIES = 1 << 12, PROVED = INT16_MAX };

typedef struct {
    uint64_t key;
    int16_t depth; /* at which the proof has failed, or PROVED */
    int16_t move;  /* the winner's, or the loser's that took longest to refute */
} Entry;

typedef struct {
    Fate *fate;
    Colour winner;
    bool cramped;
    int first; /* the move to try first at the root */
    int nodes; /* that are left */
    Goban ply[MOST_PLIES + 1];
    Entry table[ENTRIES];
} Search;

static Entry *entry_for(Search *s, uint64_t key) { return &s->table[key >> 32 & (ENTRIES - 1)]; }

/* Returns 1 if the proof is done, -1 if it cannot be done any more, and else 0. */
static int outcome(const Search *s, const Goban *g, Colour mover) {
    const Fate *fate = s->fate;
    int left = 0;
    for (int i = 0; i < fate->size; i++) left += g->colour[fate->target[i]] == OWNER;
    if (s->winner == OPPONENT) return left ? 0 : mover == OWNER && can_retake(fate, g) ? -1 : 1;
    return left < fate->size ? -1 : count_pass_alive(g, fate->target, fate->size) == fate->size;
}

/* Lists the moves that must or may be tried, or returns -1 if the loser has too many. */
static int list_moves(const Search *s, const Goban *g, Colour mover, int ply, int16_t *moves) {
    const Fate *fate = s->fate;
    int head = main_chain(fate, g), liberties = g->liberties[head], count = 0;
    bool is_whole = true; /* whether that chain is all that is left of the target */
    for (int i = 0; i < fate->size; i++)
        is_whole &= g->colour[fate->target[i]] != OWNER || g->head[fate->target[i]] == head;
    bool is_lone = fate->size == 1 && g->next[head] == head;
    if (mover == OWNER && s->winner == OPPONENT && is_whole && liberties == 1 &&
        !(is_lone && (s->cramped || is_bait(fate, g, OWNER)))) {
        count = goban_list_liberties(g, head, 1, moves);
        EACH_STONE(g, head, stone)
            EACH_NEIGHBOUR(g, stone, near) {
                int16_t liberty[2];
                if (g->colour[near] == OPPONENT && liberties_of(g, near) == 1 &&
                    goban_list_liberties(g, near, 1, liberty))
                    count = list_add(moves, count, *liberty);
            }
        return list_add(moves, count, PASS);
    }
    if (mover != s->winner && !s->cramped) return -1;
    if (!ply && mover == s->winner && s->first != PASS) moves[count++] = (int16_t)s->first;
    int16_t near[5];
    for (int i = goban_list_liberties(g, head, 4, near); i--;)
        if (s->cramped || (mover == OPPONENT && liberties <= 2 && ply))
            count = list_add(moves, count, near[i]);
    for (int spot = LANES; s->cramped && spot < g->end; spot++)
        if (g->colour[spot] == VACANT) count = list_add(moves, count, spot);
    return s->cramped ? list_add(moves, count, PASS) : count;
}

static bool proves(Search *s, int ply, Colour mover, int depth) {
    const Goban *g = &s->ply[ply];
    uint64_t key = position_key(g, mover);
    const Entry *known = entry_for(s, key);
    if (known->key == key && known->depth >= depth) return known->depth == PROVED;
    int ended = outcome(s, g, mover);
    if (ended || !depth || --s->nodes < 0) return ended > 0;
    int16_t moves[MAX_POINTS + 2];
    int count = list_moves(s, g, mover, ply, moves), best = PASS, longest = -1;
    bool chooses = mover == s->winner, proved = !chooses && count >= 0;
    for (int i = 0; i < count && proved != chooses; i++) {
        int spot = moves[i], before = s->nodes;
        if (spot != PASS &&
            (is_banned(&s->fate->goal, g, spot, mover) || !goban_breathes(g, spot, mover)))
            continue;
        goban_copy(&s->ply[ply + 1], g);
        goban_play(&s->ply[ply + 1], spot, mover);
        proved = proves(s, ply + 1, other(mover), depth - 1);
        if (chooses || (spot != PASS && before - s->nodes > longest))
            best = spot, longest = before - s->nodes;
    }
    *entry_for(s, key) = (Entry){key, (int16_t)(proved ? PROVED : depth), (int16_t)best};
    return proved;
}

static bool is_proved(Search *s, Colour winner, Colour mover, Budget *budget) {
    int nodes = s->cramped ? PARAMS.cramped_nodes / 4 : PARAMS.proof_nodes;
    bool proved = false;
    s->winner = winner, s->fate->goal.ko_master = other(winner), s->nodes = nodes;
    memset(s->table, 0, sizeof s->table);
    for (int depth = s->cramped ? 1 : MOST_PLIES; !proved && s->nodes > 0 && depth <= MOST_PLIES;
         depth += 1 + depth / 8)
        proved = proves(s, 0, mover, depth);
    budget_spend(budget, (nodes - s->nodes) / PARAMS.proof_nodes_a_visit);
    return proved;
}

/* As far as the table still has it. */
static void write_line(Search *s, Colour mover, Reading *reading) {
    Goban g = s->ply[0];
    for (reading->length = 0; reading->length < MOST_PLIES; mover = other(mover)) {
        const Entry *entry = entry_for(s, position_key(&g, mover));
        if (entry->key != position_key(&g, mover) || entry->depth != PROVED) break;
        if (entry->move != PASS && entry->move == g.ko) break;
        goban_play(&g, reading->line[reading->length++] = entry->move, mover);
    }
}

void prove_fate(Fate *fate, const Goban *g, Colour mover, Budget *budget, Reading *reading) {
    Colour winner = reading->verdict == OWNER_WINS ? OWNER : OPPONENT;
    int vacant = 0;
    for (int spot = LANES; spot < g->end; spot++) vacant += g->colour[spot] == VACANT;
    bool cramped = vacant <= PARAMS.cramped_points;
    if (!cramped && reading->verdict != win_for(winner)) return;
    Search *s = malloc(sizeof *s);
    if (!s) {
        budget->aborted = true;
        return;
    }
    s->fate = fate, s->cramped = cramped, s->first = reading->length ? reading->line[0] : PASS;
    s->ply[0] = *g;
    reading->firm = is_proved(s, winner, mover, budget) ||
                    (cramped && is_proved(s, winner = other(winner), mover, budget));
    if (reading->firm) {
        if (cramped) write_line(s, mover, reading);
        reading->verdict = win_for(winner), reading->doubt = 0;
    }
    free(s);
}
