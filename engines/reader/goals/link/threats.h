/* The cutter's threats against a link that holds, by the network alone. */
#ifndef GOCONNECT_THREATS_H
#define GOCONNECT_THREATS_H

#include "link.h"

enum { MOST_THREATS = 12 };

/* Writes those of his likeliest moves after which a second one would cut. Returns how many.
 * The evaluator's goal is a Link. */
int threats_against(Evaluator *evaluator, const Goban *g, int16_t *threats);

#endif
