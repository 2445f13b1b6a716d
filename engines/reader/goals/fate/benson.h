/* Benson's test for stones that cannot be captured even if their owner only passes. */
#ifndef GOCONNECT_BENSON_H
#define GOCONNECT_BENSON_H

#include "reader/goban.h"

/* Returns how many of these spots hold such stones of the owner. Only the chains and regions that
 * they depend on are looked at. */
int count_pass_alive(const Goban *g, const int16_t *spots, int count);

#endif
