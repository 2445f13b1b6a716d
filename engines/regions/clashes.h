/* Sets of candidate points, and bounds on how many of them can be had without a clash. */
#ifndef GOCONNECT_CLASHES_H
#define GOCONNECT_CLASHES_H

#include "bits.h"
#include "grid.h"

enum { SET_WORDS = (MAX_POINTS + 63) / 64 };

typedef struct {
    uint64_t word[SET_WORDS];
} Set;

static inline bool set_has(const Set *set, int v) { return set->word[v / 64] >> v % 64 & 1; }
static inline void set_add(Set *set, int v) { set->word[v / 64] |= (uint64_t)1 << v % 64; }
static inline void set_drop(Set *set, int v) { set->word[v / 64] &= ~((uint64_t)1 << v % 64); }

static inline Set set_both(const Set *a, const Set *b) {
    Set both;
    for (int w = 0; w < SET_WORDS; w++) both.word[w] = a->word[w] & b->word[w];
    return both;
}

static inline void set_remove(Set *set, const Set *these) {
    for (int w = 0; w < SET_WORDS; w++) set->word[w] &= ~these->word[w];
}

static inline int set_count(const Set *set) {
    int count = 0;
    for (int w = 0; w < SET_WORDS; w++) count += bits_count(set->word[w]);
    return count;
}

/* The least member from v on, or -1. */
static inline int set_next(const Set *set, int v) {
    uint64_t ahead = ~(uint64_t)0 << v % 64;
    for (int w = v / 64; w < SET_WORDS; w++, ahead = ~(uint64_t)0)
        if (set->word[w] & ahead) return 64 * w + bits_lowest(set->word[w] & ahead);
    return -1;
}

#define EACH_MEMBER(set, v) for (int v = set_next(set, 0); v >= 0; v = set_next(set, v + 1))

/* clash[v] is the points that cannot be in a region with v. It is symmetric, and v is not in it. */

/* Splits the candidates into groups that all clash; a region has at most one point of each. */
int clashes_cover_bound(const Set *clash, const Set *candidates);

/* The bound of the linear programme, by a matching. `sure` gets points that some largest
 * clash-free set holds together (Nemhauser and Trotter). */
int clashes_matching_bound(const Set *clash, const Set *candidates, Set *sure, int64_t *work);

#endif
