#include "lanes.h"

#include <string.h>

#include "abreast.h"
#include "processor.h"

LOOP int16_t lesser(int16_t a, int16_t b) { return a < b ? a : b; }

/* One step of spreading over the whole board. Returns the least cost that it lowered, or WALL. */
LOOP int16_t relax(const Grid *grid, const int16_t *restrict from, int16_t *restrict to) {
    const int16_t *restrict weight = grid->weight;
    const intptr_t stride = grid->stride, end = LANES + (grid->span & -LANES);
    int16_t lowest = WALL;
    for (intptr_t i = LANES; i < end; i++) {
        int16_t near =
            lesser(lesser(from[i - 1], from[i + 1]), lesser(from[i - stride], from[i + stride]));
        to[i] = lesser(from[i], (int16_t)(near + weight[i]));
        lowest = lesser(lowest, (int16_t)(to[i] | (to[i] == from[i] ? WALL : 0)));
    }
    return lowest;
}

LOOP void spread(const Grid *grid, int16_t *table, int16_t *spare, int goal) {
    int lowest;
    do {
        relax(grid, table, spare);
        relax(grid, spare, table);
        relax(grid, table, spare);
        lowest = relax(grid, spare, table);
    } while (lowest < WALL && lowest <= table[goal]);
}

LOOP void merge(const Grid *grid, int16_t *restrict table, const int16_t *restrict a,
                const int16_t *restrict b) {
    const int16_t *restrict weight = grid->weight;
    const intptr_t end = LANES + (grid->span & -LANES);
    for (intptr_t i = LANES; i < end; i++)
        table[i] = lesser(table[i], (int16_t)(a[i] + b[i] - weight[i]));
}

/* The same loops, compiled once for each instruction set. */
#define DEFINE_LANES(set, attributes)                                                       \
    attributes static void spread_##set(const Grid *grid, int16_t *table, int16_t *spare,   \
                                        int goal) {                                         \
        spread(grid, table, spare, goal);                                                   \
    }                                                                                       \
    attributes static void merge_##set(const Grid *grid, int16_t *table, const int16_t *a,  \
                                       const int16_t *b) {                                  \
        merge(grid, table, a, b);                                                           \
    }                                                                                       \
    attributes static uint64_t abreast_##set(const Batch *batch, ptrdiff_t first, int some, \
                                             void *room) {                                  \
        return abreast(batch, first, some, room);                                           \
    }                                                                                       \
    static const Lanes set = {#set, spread_##set, merge_##set, abreast_##set};

DEFINE_LANES(portable, )

#ifdef X86_SETS
DEFINE_LANES(avx2, __attribute__((target("avx2"))))
DEFINE_LANES(avx512, __attribute__((target("avx512f,avx512bw"))))

const Lanes *lanes_choose(const char *name) {
    const Lanes *usable[3] = {&portable};
    int count = 1;
    if (processor().avx2) usable[count++] = &avx2;
    if (processor().avx512) usable[count++] = &avx512;
    for (int i = 0; name && i < count; i++)
        if (!strcmp(name, usable[i]->name)) return usable[i];
    return usable[count - 1];
}
#elif defined(ARM_SETS)
DEFINE_LANES(neon, ) /* the compiler vectorises these loops for it unasked */

const Lanes *lanes_choose(const char *name) {
    return name && !strcmp(name, portable.name) ? &portable : &neon;
}
#else
const Lanes *lanes_choose(const char *name) {
    (void)name;
    return &portable;
}
#endif
