#include "moves.h"

#include <stdlib.h>

#include "weights.h"

static inline bool is_stone(const Goban *g, int spot) {
    return g->colour[spot] == OWNER || g->colour[spot] == CUTTER;
}

static inline int role(const Survey *s, int head) {
    if (head == s->a || head == s->b) return 0;
    return (s->g->colour[head] == OWNER ? 1 : 4) + (s->paths.excess[head] > 0) +
           !is_near_path(s, head);
}

static bool is_recent(const Survey *s, int head) {
    if (s->last == PASS) return false;
    EACH_NEIGHBOUR(s->g, s->last, near)
        if (s->g->head[near] == head) return true;
    return s->g->head[s->last] == head;
}

/* About how many liberties a chain can get by extending, once the spot is taken from it. */
static int way_out(Survey *s, int head, int spot) {
    const int16_t *liberty = survey_liberties(s, head);
    int best = 1;
    for (int i = 0; i < s->g->liberties[head]; i++) {
        int breath = liberty[i] == spot ? 0 : survey_breath(s, liberty[i], other(s->mover));
        if (breath > best) best = breath;
    }
    return best;
}

static int chain_traits(Survey *s, int spot, int breath, int *traits) {
    const Goban *g = s->g;
    int16_t heads[4];
    int count = 0, chains = 0, own = 0;
    EACH_NEIGHBOUR(g, spot, near)
        if (is_stone(g, near)) chains = list_add(heads, chains, g->head[near]);
    for (int i = 0; i < chains; i++) {
        int head = heads[i], liberties = g->liberties[head],
            kind = 5 * role(s, head) + at_most(liberties, 5) - 1;
        traits[count++] = TRAIT_CHAIN + 5 * kind + breath - 1;
        if (is_recent(s, head)) traits[count++] = TRAIT_RECENT + kind;
        if (g->next[head] == head) traits[count++] = TRAIT_SINGLE + kind;
        own += g->colour[head] == s->mover;
        if (g->colour[head] == s->mover) continue;
        if (s->rescue[head])
            traits[count++] = TRAIT_RESCUE + 3 * (liberties - 1) + s->rescue[head] - 1;
        if (liberties == 2 || liberties == 3)
            traits[count++] = TRAIT_ATTACK + 10 * role(s, head) + 5 * (liberties - 2) +
                              way_out(s, head, spot) - 1;
    }
    traits[count++] = TRAIT_SIDES + 3 * at_most(own, 2) + at_most(chains - own, 2);
    return count;
}

/* The eight spots around, as one number that is the same for all turns and reflections. */
static unsigned pattern(const Goban *g, int spot) {
    const int up = g->stride, ring[8] = {1, up + 1, up, up - 1, -1, -up - 1, -up, 1 - up};
    unsigned one_way = 0, other_way = 0, least = UINT16_MAX;
    for (int i = 0; i < 8; i++) {
        one_way |= (unsigned)g->colour[spot + ring[i]] << 2 * i;
        other_way |= (unsigned)g->colour[spot + ring[i]] << 2 * (-i & 7);
    }
    for (int turn = 0; turn < 16; turn += 4) {
        unsigned p = (one_way * 0x10001 >> turn) & 0xFFFF,
                 q = (other_way * 0x10001 >> turn) & 0xFFFF;
        least = p < least ? p : least;
        least = q < least ? q : least;
    }
    return least;
}

static int shape_traits(const Survey *s, int spot, int *traits) {
    const Goban *g = s->g;
    int count = 0, line = 2;
    for (int i = 0; i < 4; i++) {
        int across = spot + (i & 1 ? 1 : -1), along = spot + (i & 2 ? g->stride : -g->stride);
        int corner = across + along - spot, head = g->head[corner];
        if (!is_stone(g, corner)) continue;
        int own = (g->colour[across] == s->mover) + (g->colour[along] == s->mover);
        int vacant = (g->colour[across] == VACANT) + (g->colour[along] == VACANT);
        traits[count++] =
            TRAIT_CORNER + 6 * (g->colour[corner] != s->mover) + at_most(3 * own + vacant, 5);
        if (vacant)
            traits[count++] = TRAIT_NET + 8 * role(s, head) +
                              2 * (at_most(g->liberties[head], 4) - 1) + vacant - 1;
    }
    EACH_NEIGHBOUR(g, spot, near) {
        int beyond = g->colour[near] == BORDER ? near : 2 * near - spot;
        if (g->colour[beyond] == BORDER) line = at_most(line, beyond != near);
        if (g->colour[near] == VACANT && is_stone(g, beyond))
            traits[count++] =
                TRAIT_JUMP + 4 * role(s, g->head[beyond]) + at_most(liberties_of(g, beyond), 4) - 1;
    }
    traits[count++] = TRAIT_LINE + line;
    traits[count++] = TRAIT_PATTERN + (int)(pattern(g, spot) % PATTERNS);
    return count;
}

int move_traits(Survey *s, int spot, int *traits) {
    const Goban *g = s->g;
    int count = 0, excess = at_most(s->paths.excess[spot], 3), blocks = 0;
    int place = excess ? 3 + excess : at_most(s->width[s->paths.from_a[spot]], 4) - 1;
    int breath = survey_breath(s, spot, s->mover), theirs = survey_breath(s, spot, other(s->mover));
    EACH_NEIGHBOUR(g, spot, near) blocks += g->colour[near] == VACANT && !s->paths.excess[near];
    traits[count++] = TRAIT_BREATH + 20 * place + 5 * (at_most(breath, 4) - 1) + at_most(theirs, 4);
    traits[count++] = TRAIT_DISTANCE + 4 * place + at_most(s->distance, 4) - 1;
    traits[count++] = TRAIT_BLOCKS + 4 * place + at_most(blocks, 3);
    if (s->last != PASS) {
        int apart = abs(spot - s->last), square = 100;
        for (int up = 0; up < 4; up++, apart -= g->stride)
            square = at_most(square, up * up + apart * apart);
        traits[count++] =
            TRAIT_LAST + (square > 1) + (square > 2) + (square > 4) + (square > 5) + (square > 10);
    }
    count += chain_traits(s, spot, breath, traits + count);
    return count + shape_traits(s, spot, traits + count);
}

int moves_ranked(Survey *s, const Set *spots, Move *moves) {
    int count = 0, traits[MOST_TRAITS];
    EACH_MEMBER(spots, spot) {
        if (s->g->colour[spot] != VACANT || !goban_breathes(s->g, spot, s->mover)) continue;
        int score = 0, at = count++;
        for (int i = move_traits(s, spot, traits); i--;)
            score += WEIGHTS[s->mover == CUTTER][traits[i]];
        for (; at && moves[at - 1].score < score; at--) moves[at] = moves[at - 1];
        moves[at] = (Move){spot, score};
    }
    return count;
}
