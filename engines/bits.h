/* Counting and finding the bits of a word. */
#ifndef GOCONNECT_BITS_H
#define GOCONNECT_BITS_H

#include <stdint.h>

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

#endif
