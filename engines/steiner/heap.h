/* A binary heap of (key, node) pairs, least key first. A node may be in it several times. */
#ifndef GOCONNECT_HEAP_H
#define GOCONNECT_HEAP_H

#include <stdint.h>

typedef struct {
    uint64_t *item;
    int size;
} Heap;

static inline void heap_push(Heap *heap, uint32_t key, int node) {
    uint64_t item = (uint64_t)key << 32 | (uint32_t)node;
    int at = heap->size++;
    for (; at && heap->item[(at - 1) / 2] > item; at = (at - 1) / 2)
        heap->item[at] = heap->item[(at - 1) / 2];
    heap->item[at] = item;
}

static inline uint32_t heap_least(const Heap *heap) { return (uint32_t)(heap->item[0] >> 32); }

static inline int heap_pop(Heap *heap) {
    uint64_t top = heap->item[0], item = heap->item[--heap->size];
    int at = 0;
    for (int child = 1; child < heap->size; child = 2 * at + 1) {
        child += heap->item[child + 1] < heap->item[child];
        if (item <= heap->item[child]) break;
        heap->item[at] = heap->item[child];
        at = child;
    }
    heap->item[at] = item;
    return (int)(uint32_t)top;
}

#endif
