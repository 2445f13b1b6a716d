/* Sets of points or spots, as bits. */
#ifndef GOCONNECT_SET_H
#define GOCONNECT_SET_H

#include "grid.h"

enum { SET_WORDS = (MAX_SPOTS + 63) / 64 };

static inline int bits_count(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555u;
    word = (word & 0x3333333333333333u) + (word >> 2 & 0x3333333333333333u);
    return (int)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
}

/* The word is not 0. */
static inline int bits_lowest(uint64_t word) {
#if defined(__GNUC__)
    return __builtin_ctzll(word);
#else
    return bits_count(~word & (word - 1));
#endif
}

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

static inline void set_merge(Set *set, const Set *these) {
    for (int w = 0; w < SET_WORDS; w++) set->word[w] |= these->word[w];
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

#endif
