/* What the network sees when it estimates, without search, who will own each point. It is the
 * network of the searches with other weights, and its policy head gives the log odds. */
#ifndef GOCONNECT_OWNERSHIP_H
#define GOCONNECT_OWNERSHIP_H

#include "capture.h"
#include "view.h"

/* The view is the whole board, with the owner to move. */
void ownership_view(Tactics *tactics, const Goban *g, View *view);

#endif
