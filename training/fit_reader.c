/* What fit_reader.py needs of the reader: positions from its searches, and the moves that work. */
#include <stdlib.h>

#include "reader/read.h"

enum {
    SAMPLES = 5, /* positions from each search */
    TRIED = 9,   /* the best moves that are read out; ONE_IN of the rest is too */
    ONE_IN = 5,
    FEWEST = 12,    /* nodes below which a position is too easy to learn from */
    PATIENCE = 250, /* nodes within which the owner must win, for a move of his to work */
};

typedef struct {
    Goban g;
    Colour mover;
    int last;
} Sample;

typedef struct {
    Search search; /* first, so that the observer can find the rest */
    Sample sample[SAMPLES];
    unsigned seen;
} Harvest;

/* Keeps a fair sample of the positions that took some reading. */
static void observe(Search *s, Survey *survey, int64_t nodes) {
    Harvest *h = (Harvest *)s;
    if (nodes < FEWEST || (survey->mover == CUTTER && nodes < 3 * FEWEST)) return;
    uint64_t at = h->seen++ < SAMPLES ? h->seen - 1 : scramble(survey->g->hash) % h->seen;
    if (at < SAMPLES) h->sample[at] = (Sample){*survey->g, survey->mover, survey->last};
}

static bool works(Search *s, const Sample *sample, int move) {
    Goban *g = &s->ply[0].g;
    *g = sample->g;
    goban_play(g, move, sample->mover);
    bool connects = g->head[s->a] == g->head[s->b];
    s->stop_at = s->budget->used + PATIENCE;
    for (int credit = 16; !connects && g->colour[s->a] && g->colour[s->b] && credit < 200;
         credit += 16) {
        connects = search_link(s, other(sample->mover), (Credit){credit, 60}).connects;
        if (s->stopped) break;
    }
    return connects == (sample->mover == OWNER);
}

/* Reads one link, then the candidates in a few of its positions. Each gives a row: the position's
 * number, the mover, whether it works, and its traits padded with TRAITS. Returns the rows. */
int harvest(const int8_t *cells, int side, int own, int a, int b, int owner_first, int nodes,
            int16_t (*rows)[3 + MOST_TRAITS]) {
    Grid grid;
    Goban g;
    Reading reading;
    Budget budget = {.limit = 4 * nodes};
    Harvest *h = malloc(sizeof *h);
    Search *s = &h->search;
    grid_load(&grid, cells, side, side, own, NULL, 0);
    goban_load(&g, &grid);
    read_prepare(s, &g, grid_spot(&grid, a), grid_spot(&grid, b), &budget);
    s->observe = observe, h->seen = 0;
    read_deeply(s, owner_first ? OWNER : CUTTER, VACANT, nodes, &reading);
    s->observe = NULL, budget.limit = INT64_MAX;

    int written = 0;
    Ply *ply = &s->ply[MOST_PLIES + 1];
    for (unsigned n = 0; n < h->seen && n < SAMPLES; n++) {
        const Sample *sample = &h->sample[n];
        table_free(&s->table);
        survey_position(&ply->survey, &sample->g, sample->mover, s->a, s->b, sample->last,
                        s->give_up);
        set_drop(&ply->survey.candidates, sample->g.ko);
        int count = moves_ranked(&ply->survey, &ply->survey.candidates, ply->moves), good = 0;
        for (int i = 0; i < count; i++) {
            if (i == TRIED && (!good || good == TRIED)) break;
            if (i >= TRIED && scramble(sample->g.hash + (unsigned)i) % ONE_IN) continue;
            int16_t *row = rows[written++];
            int traits[MOST_TRAITS], known = move_traits(&ply->survey, ply->moves[i].spot, traits);
            row[0] = (int16_t)n, row[1] = (int16_t)sample->mover;
            good += row[2] = works(s, sample, ply->moves[i].spot);
            for (int j = 0; j < MOST_TRAITS; j++)
                row[3 + j] = (int16_t)(j < known ? traits[j] : TRAITS);
        }
    }
    table_free(&s->table);
    free(h);
    return written;
}

const int trait_count = TRAITS, row_length = 3 + MOST_TRAITS, most_rows = SAMPLES * MAX_POINTS;
const int tried = TRIED, one_in = ONE_IN, trait_breath = TRAIT_BREATH, trait_last = TRAIT_LAST,
          trait_chain = TRAIT_CHAIN, trait_rescue = TRAIT_RESCUE;
