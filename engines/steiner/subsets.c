#include "subsets.h"

#include <stdlib.h>
#include <string.h>

static const size_t MOST_BYTES = (size_t)3 << 29; /* 1.5 GB, whatever the budget */

void *memory_grow(Memory *memory, void *items, int *room, size_t item_size) {
    int more = *room + 16;
    memory->bytes += (size_t)more * item_size;
    bool allowed = !memory->failed && memory->bytes <= MOST_BYTES;
    void *grown = allowed ? realloc(items, (size_t)(*room + more) * item_size) : NULL;
    memory->failed = !grown;
    if (grown) *room += more;
    return grown ? grown : items;
}

/* The slot that holds the subset, or the empty one where it belongs. */
static int *slot_for(const Subsets *s, const uint64_t *bits) {
    uint64_t hash = 0;
    for (int w = 0; w < s->words; w++)
        hash = (hash ^ bits[w] ^ bits[w] >> 29) * 0x9E3779B97F4A7C15u;
    for (int at = (int)((hash >> 32) * (uint64_t)s->slots >> 32);;
         at = at ? at - 1 : s->slots - 1) {
        if (s->slot[at] < 0) return &s->slot[at];
        const uint64_t *held = subset_bits(s, s->slot[at]);
        int w = 0;
        while (w < s->words && held[w] == bits[w]) w++;
        if (w == s->words) return &s->slot[at];
    }
}

int subsets_find(const Subsets *s, const uint64_t *bits) { return *slot_for(s, bits); }

int subsets_add(Subsets *s, Memory *memory, const uint64_t *bits) {
    if (2 * s->subset.size >= s->slots) {
        s->slot = memory_grow(memory, s->slot, &s->slots, sizeof *s->slot);
        if (memory->failed) return -1;
        memset(s->slot, -1, (size_t)s->slots * sizeof *s->slot);
        for (int i = 0; i < s->subset.size; i++) *slot_for(s, subset_bits(s, i)) = i;
    }
    for (int w = 0; w < s->words; w++) {
        if (!ROOM_FOR_ONE(memory, s->bits)) return -1;
        s->bits.at[s->bits.size++] = bits[w];
    }
    if (!ROOM_FOR_ONE(memory, s->subset)) return -1;
    s->subset.at[s->subset.size] = (Subset){-1, -1, 0, 0};
    return *slot_for(s, bits) = s->subset.size++;
}

void subsets_free(Subsets *s) {
    free(s->subset.at);
    free(s->bits.at);
    free(s->slot);
}
