/* The plain programme on 64 positions side by side. A table holds, for each point, one byte for
 * each position, so a sweep over the board moves a cost any distance and uses every lane.
 *
 * Costs stop at SHUT, so a table is the true one with every higher cost lowered to SHUT. The rare
 * position in which that hides an answer is handed back, to be solved with 16 bits.
 *
 * This file belongs to lanes.c, which compiles it once for each instruction set. */
#include <string.h>

#include "batch.h"

enum { SHUT = 127 }; /* two of these add up within a byte */

typedef uint8_t Lane[ABREAST];

#define EACH_LANE(l) for (int l = 0; l < ABREAST; l++)

LOOP uint8_t least(uint8_t a, uint8_t b) { return a < b ? a : b; }

/* Six perfect shuffles turn [64][size] into [size][64], and six of the inverse turn it back. */
LOOP void shuffle(uint8_t *restrict to, const uint8_t *restrict from, intptr_t half) {
    for (intptr_t i = 0; i < half; i++) to[2 * i] = from[i], to[2 * i + 1] = from[half + i];
}

LOOP void unshuffle(uint8_t *restrict to, const uint8_t *restrict from, intptr_t half) {
    for (intptr_t i = 0; i < half; i++) to[i] = from[2 * i], to[half + i] = from[2 * i + 1];
}

LOOP void load_weights(const Batch *batch, ptrdiff_t first, int some, Lane *weight, Lane *spare) {
    const intptr_t size = batch->cols * batch->rows;
    uint8_t *restrict flat = (uint8_t *)weight;
    int8_t own[ABREAST] = {0};
    memcpy(own, batch->owns + first, (size_t)some);
    memcpy(flat, batch->boards + first * size, (size_t)(some * size));
    memset(flat + some * size, 1, (size_t)((ABREAST - some) * size));
    for (int pass = 0; pass < 3; pass++) {
        shuffle((uint8_t *)spare, (uint8_t *)weight, size * ABREAST / 2);
        shuffle((uint8_t *)weight, (uint8_t *)spare, size * ABREAST / 2);
    }
    for (intptr_t point = 0; point < size; point++) EACH_LANE(l) {
            int8_t cell = (int8_t)weight[point][l];
            weight[point][l] = (uint8_t)((cell == 0) | (cell != 0 && cell != own[l] ? SHUT : 0));
        }
    for (int l = 0; l < some; l++)
        for (int j = 0; j < batch->count; j++)
            weight[batch->stones[(first + l) * batch->count + j]][l] = 0;
}

/* Spreads along one row, both ways. */
LOOP void spread_along(Lane *restrict row, Lane *restrict weight, intptr_t cols) {
    for (intptr_t col = 1; col < cols; col++)
        EACH_LANE(l) row[col][l] = least(row[col][l], (uint8_t)(row[col - 1][l] + weight[col][l]));
    for (intptr_t col = cols - 2; col >= 0; col--)
        EACH_LANE(l) row[col][l] = least(row[col][l], (uint8_t)(row[col + 1][l] + weight[col][l]));
}

/* Spreads from one row into the next. Returns whether that changed it. */
LOOP bool spread_across(uint8_t *restrict row, const uint8_t *restrict from,
                        const uint8_t *restrict weight, intptr_t cols) {
    uint8_t changed = 0;
    for (intptr_t i = 0; i < cols * ABREAST; i++) {
        uint8_t cost = least(row[i], (uint8_t)(from[i] + weight[i]));
        changed |= cost ^ row[i];
        row[i] = cost;
    }
    return changed;
}

/* Sweeps up and down the board. `news` marks the rows with news for the one above, and below. */
LOOP void spread_abreast(const Batch *batch, Lane *table, Lane *weight) {
    const intptr_t cols = batch->cols, rows = batch->rows;
    uint32_t news[2] = {UINT32_MAX, UINT32_MAX};
    for (intptr_t row = 0; row < rows; row++)
        spread_along(table + row * cols, weight + row * cols, cols);
    for (int down = 0; news[down]; news[down] = 0, down = !down)
        for (intptr_t step = 1; step < rows; step++) {
            intptr_t row = down ? rows - 1 - step : step, from = down ? row + 1 : row - 1;
            if (news[down] >> from & 1 &&
                spread_across(table[row * cols], table[from * cols], weight[row * cols], cols)) {
                spread_along(table + row * cols, weight + row * cols, cols);
                news[0] |= 1u << row, news[1] |= 1u << row;
            }
        }
}

LOOP void merge_abreast(uint8_t *restrict table, const uint8_t *restrict a,
                        const uint8_t *restrict b, const uint8_t *restrict weight, intptr_t size) {
    for (intptr_t i = 0; i < size * ABREAST; i++)
        table[i] = least(table[i], (uint8_t)(a[i] + b[i] - weight[i]));
}

/* Sets `found` in the lanes whose table holds the last cost below SHUT. Costs rise one at a time,
 * so in any other lane the spreading has not been cut short. */
LOOP void find_brink(uint8_t *restrict found, Lane *restrict table, intptr_t size) {
    for (intptr_t point = 0; point < size; point++)
        EACH_LANE(l) found[l] |= table[point][l] == SHUT - 1;
}

LOOP void write_costs(int16_t *restrict out, int some, Lane *table, Lane *weight, intptr_t size) {
    uint8_t *costs = (uint8_t *)table, *spare = (uint8_t *)weight;
    for (intptr_t i = 0; i < size * ABREAST; i++) costs[i] |= spare[i] == 1 ? 0 : SHUT;
    for (int pass = 0; pass < 3; pass++) {
        unshuffle(spare, costs, size * ABREAST / 2);
        unshuffle(costs, spare, size * ABREAST / 2);
    }
    for (intptr_t i = 0; i < some * size; i++)
        out[i] = (int16_t)(costs[i] == SHUT ? UNREACHABLE : costs[i] - 1);
}

/* Answers `some` positions from `first` on. Returns a bit for each that it hands back. */
LOOP uint64_t abreast(const Batch *batch, ptrdiff_t first, int some, void *room) {
    const intptr_t size = batch->cols * batch->rows;
    const int count = batch->count;
    const uint16_t *stones = batch->stones + first * count;
    /* For the moves alone, the last stone needs no table: the others' table is read at its point.
     */
    const unsigned all = (1u << (batch->costs || count == 1 ? count : count - 1)) - 1;
    Lane *weight = (Lane *)(((uintptr_t)room + 63) & ~(uintptr_t)63); /* as the empty subset's */
    Lane *single = weight + size, *last = weight + all * size;
    load_weights(batch, first, some, weight, single);
    for (unsigned subset = 1, stone = 0; subset <= all; subset++) {
        Lane *table = weight + subset * size;
        unsigned rest = subset & (subset - 1);
        memset(table, SHUT, (size_t)size * ABREAST);
        for (int l = 0; !rest && l < some; l++) table[stones[l * count + (int)stone]][l] = 0;
        stone += !rest;
        for (unsigned part = rest; part; part = (part - 1) & rest)
            merge_abreast(table[0], weight[part * size], weight[(subset ^ part) * size], weight[0],
                          size);
        spread_abreast(batch, table, weight);
    }

    Lane doubtful = {0};
    find_brink(doubtful, single, size);
    if (batch->costs) find_brink(doubtful, last, size);
    uint64_t left = 0;
    for (int l = 0; l < some; l++) {
        bool apart = false;
        for (int j = 1; j < count; j++) apart |= single[stones[l * count + j]][l] == SHUT;
        uint8_t moves = last[stones[l * count + count - 1]][l];
        left |= (uint64_t)(doubtful[l] || (moves == SHUT && !apart)) << l;
        if (!batch->costs) batch->out[first + l] = (int16_t)(apart ? UNREACHABLE : moves);
    }
    if (batch->costs) write_costs(batch->out + first * size, some, last, weight, size);
    return left;
}
