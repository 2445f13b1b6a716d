#include "table.h"

#include <stdlib.h>

enum { MOST_ENTRIES = 1 << 23 }; /* with as many proofs, about 1 GB */

static Entry *slot_for(const Table *t, uint64_t key) {
    unsigned at = (unsigned)(key >> 32), mask = (unsigned)t->slots - 1;
    while (t->entry[at & mask].key && t->entry[at & mask].key != (key | 1)) at++;
    return &t->entry[at & mask];
}

const Entry *table_find(const Table *t, uint64_t key) {
    const Entry *entry = t->slots ? slot_for(t, key) : NULL;
    return entry && entry->key ? entry : NULL;
}

static bool make_room(Table *t) {
    if (t->entries == MOST_ENTRIES || t->proofs == MOST_ENTRIES) return false;
    if (t->proofs == t->room) {
        Proof *grown = realloc(t->proof, (size_t)(2 * t->room + 64) * sizeof *grown);
        if (!grown) return false;
        t->proof = grown, t->room = 2 * t->room + 64;
    }
    if (2 * t->entries < t->slots) return true;
    Table old = *t;
    int slots = t->slots ? 4 * t->slots : 1024;
    Entry *grown = calloc((size_t)slots, sizeof *grown);
    if (!grown) return false;
    t->entry = grown, t->slots = slots;
    for (int i = 0; i < old.slots; i++)
        if (old.entry[i].key) *slot_for(t, old.entry[i].key) = old.entry[i];
    free(old.entry);
    return true;
}

bool table_store(Table *t, uint64_t key, int credit, int move, const Proof *proof) {
    if (!make_room(t)) return false;
    Entry *entry = slot_for(t, key);
    int index = !proof ? -1 : entry->key && entry->proof >= 0 ? entry->proof : t->proofs++;
    t->entries += !entry->key;
    *entry = (Entry){key | 1, index, (int16_t)credit, (int16_t)move};
    if (proof) t->proof[index] = *proof;
    return true;
}

void table_free(Table *t) {
    free(t->entry);
    free(t->proof);
    *t = (Table){0};
}
