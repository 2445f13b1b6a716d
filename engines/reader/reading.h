/* The answer to a question about one fight, whatever its goal. */
#ifndef GOCONNECT_READING_H
#define GOCONNECT_READING_H

#include <string.h>

#include "goal.h"

/* A win holds even if the loser wins every ko. A ko is named for the side that wins it if neither
 * has a threat. */
typedef enum { UNKNOWN, OWNER_WINS, OPPONENT_WINS, KO_FOR_OWNER, KO_FOR_OPPONENT } Verdict;

typedef struct {
    Verdict verdict;
    bool firm;        /* the loser was denied no move */
    bool may_be_firm; /* it is not, but a proof is worth trying */
    bool safe;        /* of a link that is connected: the joined chain cannot then be captured */
    float doubt;      /* of the search, from 0 to 0.5 */
    Set zone;         /* the spots that it has looked at */
    int length;
    int16_t line[MOST_PLIES + LONGEST_CAPTURE]; /* spots, the side to play first; PASS is a pass */
} Reading;

static inline Verdict win_for(Colour winner) {
    return winner == OWNER ? OWNER_WINS : OPPONENT_WINS;
}
static inline Verdict ko_for(Colour side) { return side == OWNER ? KO_FOR_OWNER : KO_FOR_OPPONENT; }

static inline void take_line(Reading *reading, const int16_t *line, int length) {
    memcpy(reading->line, line, (size_t)length * sizeof *line);
    reading->length = length;
}

/* A reading whose budget has run out has no verdict, and no line ends with a pass. */
static inline void conclude_reading(Reading *reading, bool finished) {
    if (!finished) *reading = (Reading){UNKNOWN, .zone = reading->zone};
    while (reading->length && reading->line[reading->length - 1] == PASS) reading->length--;
}

#endif
