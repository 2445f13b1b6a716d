/* A static look at the whole board: which chains plainly belong together, and their room. It tells
 * the network how strong the stones are whose eyes lie out of its view. */
#ifndef GOCONNECT_INFLUENCE_H
#define GOCONNECT_INFLUENCE_H

#include "view.h"

typedef struct {
    uint8_t beside[MAX_SPOTS]; /* for a vacant spot, the colours that touch it, as bits */
    int16_t parent[MAX_SPOTS]; /* of a head, in a union-find of the clusters */
    uint8_t room[MAX_SPOTS];   /* for a cluster, the spots within two steps that only it is near */
} Influence;

/* Chains form a cluster if they share two liberties, or one that no opposing stone touches. */
void influence_map(const Goban *g, Influence *influence);

static inline int cluster_of(const Influence *influence, int head) {
    while (influence->parent[head] != head) head = influence->parent[head];
    return head;
}

static inline int room_of(const Influence *influence, int head) {
    return influence->room[cluster_of(influence, head)];
}

/* That room as a feature, from 0 to 8. */
static inline int room_class(const Influence *influence, int head) {
    static const int ROOMS[] = {1, 2, 3, 5, 7, 10, 15, 23, 0};
    return class_of(room_of(influence, head), ROOMS);
}

#endif
