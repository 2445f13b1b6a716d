/* Growing arrays, and a table of the subsets of terminals that the pruned programme has met. */
#ifndef GOCONNECT_SUBSETS_H
#define GOCONNECT_SUBSETS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* One account for all arrays of a search. Once it has failed, nothing more may be added. */
typedef struct {
    size_t bytes;
    bool failed;
} Memory;

#define ARRAY(type)     \
    struct {            \
        type *at;       \
        int size, room; \
    }

void *memory_grow(Memory *memory, void *items, int *room, size_t item_size);

/* Makes room for one more item, and returns whether there is. */
#define ROOM_FOR_ONE(memory, array)                                                    \
    ((array).size < (array).room ||                                                    \
     ((array).at = memory_grow(memory, (array).at, &(array).room, sizeof *(array).at), \
      !(memory)->failed))

typedef struct {
    int next;       /* the next subset of the same size that waits its turn */
    int seeds;      /* the head of its list of merges, until it has its turn */
    int first, end; /* its states, afterwards */
} Subset;

typedef struct {
    int words; /* of 64 bits, in each subset */
    ARRAY(Subset) subset;
    ARRAY(uint64_t) bits;
    int *slot, slots;
} Subsets;

static inline const uint64_t *subset_bits(const Subsets *subsets, int subset) {
    return subsets->bits.at + (size_t)subset * (size_t)subsets->words;
}

/* These return the subset's number, or -1 if it is unknown or memory has run out. */
int subsets_find(const Subsets *subsets, const uint64_t *bits);
int subsets_add(Subsets *subsets, Memory *memory, const uint64_t *bits);

void subsets_free(Subsets *subsets);

#endif
