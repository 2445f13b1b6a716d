/* A position under the real rules, with its chains. Play works on a copy, so there is no undo. */
#ifndef GOCONNECT_GOBAN_H
#define GOCONNECT_GOBAN_H

#include "set.h"

/* The owner is the player whose stones the question is about. */
typedef enum { VACANT, OWNER, OPPONENT, BORDER } Colour;

enum { PASS = 0 }; /* spot 0 is always border */

enum { ENDLESS_THREATS = -1 };

/* Spots are laid out as in a Grid. A chain is known by its head, which is one of its stones. */
typedef struct {
    uint64_t hash;   /* of the stones */
    int stride, end; /* the board lies between LANES and end */
    int ko;          /* where the side to move may not retake, or PASS */
    int threats;     /* the ko threats that the ko master has left, or ENDLESS_THREATS */
    uint8_t colour[MAX_SPOTS];
    uint8_t liberties[MAX_SPOTS]; /* at a head; 255 stands for more as well */
    int16_t head[MAX_SPOTS];      /* for a spot without a stone, itself */
    int16_t next[MAX_SPOTS];      /* round the chain */
} Goban;

static inline Colour other(Colour colour) { return (Colour)(OWNER + OPPONENT - colour); }
static inline int liberties_of(const Goban *g, int stone) { return g->liberties[g->head[stone]]; }

static inline int neighbour(const Goban *g, int spot, int side) {
    return spot + (side == 0 ? -1 : side == 1 ? 1 : side == 2 ? -g->stride : g->stride);
}

#define EACH_NEIGHBOUR(g, spot, near)                                                            \
    for (int near##_side = 0, near; near##_side < 4 && (near = neighbour(g, spot, near##_side)); \
         near##_side++)

#define EACH_STONE(g, start, stone) \
    for (int stone = (start); stone; stone = (g)->next[stone] == (start) ? 0 : (g)->next[stone])

static inline uint64_t mix_bits(uint64_t x) {
    x = (x + 1) * 0x9E3779B97F4A7C15u;
    x = (x ^ x >> 32) * 0xD6E8FEB86659FD93u;
    return x ^ x >> 32;
}

/* The Zobrist key of a position, for a transposition table. */
static inline uint64_t position_key(const Goban *g, Colour to_play) {
    uint64_t state = (uint64_t)(4 * (g->ko + 1 + MAX_SPOTS * (g->threats + 1)) + to_play);
    return g->hash ^ mix_bits(state << 20);
}

/* Adds a spot to a short list, which has room for it, unless it is there. Returns the length. */
static inline int list_add(int16_t *list, int count, int spot) {
    bool there = false;
    for (int i = 0; i < count; i++) there |= list[i] == spot;
    list[count] = (int16_t)spot;
    return count + !there;
}

/* Copies only the part of the arrays that the board uses. */
void goban_copy(Goban *to, const Goban *from);

void goban_load(Goban *g, const Grid *grid);

/* Whether a move on a vacant spot is no suicide. The ko is the caller's business. */
bool goban_breathes(const Goban *g, int spot, Colour colour);

/* Plays a move that breathes, or PASS. Returns how many stones it captured. To retake a ko at
 * once uses up a threat. */
int goban_play(Goban *g, int spot, Colour colour);

/* Writes up to `most` liberties of the chain, and returns how many. */
int goban_list_liberties(const Goban *g, int stone, int most, int16_t *found);

#endif
