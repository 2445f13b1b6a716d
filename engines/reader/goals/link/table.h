/* The depth-first search's proofs, by position. It starts small, since most readings are, and
 * grows. */
#ifndef GOCONNECT_TABLE_H
#define GOCONNECT_TABLE_H

#include <stddef.h>

#include "proof.h"

enum { ENDLESS = INT16_MAX };

typedef struct {
    uint64_t key;
    int proof;      /* its index, or -1 while no win is known */
    int16_t credit; /* the most that the loser had; ENDLESS if he was denied no move */
    int16_t move;   /* the winner's move, or the loser's most stubborn one */
} Entry;

typedef struct {
    Entry *entry;
    Proof *proof;
    int slots, entries, proofs, room;
} Table;

const Entry *table_find(const Table *table, uint64_t key); /* or NULL */

/* The proof is NULL for a win of the cutter. Returns false if memory has run out. */
bool table_store(Table *table, uint64_t key, int credit, int move, const Proof *proof);

void table_free(Table *table);

#endif
