/* Branch and bound. In question 2 the clashes are fixed; in question 1 each point that is taken
 * adds those pairs that do not connect with it. */
#include "clique.h"

#include <stdlib.h>
#include <string.h>

#include "clashes.h"
#include "plain.h"

typedef struct {
    int count;                  /* of candidates: the empty points */
    int16_t spot[MAX_POINTS];   /* of each */
    int16_t degree[MAX_POINTS]; /* how many others it can be with; outlying points have few */
    Set *third; /* question 1: [a * count + b], those that do not connect with both */
    Budget *budget;
    int16_t taken[MAX_POINTS];
    int best;
    int16_t region[MAX_POINTS];
} Search;

/* The candidates that take more than k moves to connect with those two trees and their stones. */
static Set too_dear(const Search *s, const Lanes *lanes, const Grid *grid, const int16_t *a,
                    const int16_t *b, int most) {
    _Alignas(64) int16_t table[MAX_SPOTS];
    Set dear = {0};
    plain_join(lanes, grid, table, a, b);
    for (int v = 0; v < s->count; v++)
        dear.word[v / 64] |= (uint64_t)(table[s->spot[v]] > most) << v % 64;
    return dear;
}

static bool find_clashes(Search *s, const Lanes *lanes, const Grid *grid, int k, Set *clash) {
    const int n = s->count;
    int16_t (*from)[MAX_SPOTS] = malloc((size_t)(n + 1) * sizeof *from);
    if (!grid->terminals) s->third = malloc((size_t)(n * n + 1) * sizeof(Set));
    bool ready = from && (grid->terminals || s->third);
    for (int v = 0; ready && v < n; v++) plain_single(lanes, grid, from[v], s->spot[v]);
    if (ready && grid->terminals) plain_single(lanes, grid, from[n], grid->terminal[0]);
    Set all;
    memset(&all, -1, sizeof all);
    for (int a = 0; ready && a < n; a++) {
        /* A table counts the stones that are added as well as the moves. */
        clash[a] = grid->terminals ? too_dear(s, lanes, grid, from[a], from[n], k + 2)
                                   : too_dear(s, lanes, grid, from[a], from[a], k + 3);
        set_drop(&clash[a], a);
        s->degree[a] = (int16_t)(n - set_count(&clash[a]));
        for (int b = 0; s->third && b <= a; b++) {
            Set dear =
                set_has(&clash[a], b) ? all : too_dear(s, lanes, grid, from[a], from[b], k + 3);
            set_drop(&dear, a);
            set_drop(&dear, b);
            s->third[a * n + b] = s->third[b * n + a] = dear;
        }
        budget_spend(s->budget, s->third ? 6 * grid->span * (s->degree[a] / 2) : 0);
        ready = !s->budget->aborted;
    }
    free(from);
    return ready;
}

static void note(Search *s, int size) {
    if (size <= s->best) return;
    s->best = size;
    memcpy(s->region, s->taken, (size_t)size * sizeof *s->taken);
}

/* Narrows the candidates to those that fit with v. Writes their clashes to `next`, if they change.
 */
static void take(const Search *s, int v, Set *candidates, const Set *clash, Set *next) {
    set_drop(candidates, v);
    set_remove(candidates, &clash[v]);
    if (!s->third) return;
    EACH_MEMBER(candidates, a)
        for (int w = 0; w < SET_WORDS; w++)
            next[a].word[w] = clash[a].word[w] | s->third[v * s->count + a].word[w];
}

/* The candidate with the most clashes, or with the fewest. Fame breaks ties. */
static int extreme(const Search *s, const Set *clash, const Set *candidates, int sign) {
    int chosen = -1, top = INT32_MIN, count = 0;
    EACH_MEMBER(candidates, v) {
        Set rivals = set_both(&clash[v], candidates);
        int score = sign * (1024 * set_count(&rivals) - s->degree[v]);
        if (score > top) top = score, chosen = v;
        count++;
    }
    budget_spend(s->budget, 30 * count);
    return chosen;
}

static void grow_greedily(Search *s, int v, Set candidates, const Set *clash, Set *spare) {
    int size = 0;
    for (; v >= 0; v = extreme(s, clash, &candidates, -1)) {
        s->taken[size++] = (int16_t)v;
        take(s, v, &candidates, clash, spare);
        if (s->third) clash = spare;
    }
    note(s, size);
}

static int bound(Search *s, const Set *clash, const Set *candidates, int enough, Set *sure) {
    int64_t work = 30 * set_count(candidates) + 200;
    int most = clashes_cover_bound(clash, candidates);
    if (most > enough) {
        int matched = clashes_matching_bound(clash, candidates, sure, &work);
        most = matched < most ? matched : most;
    }
    budget_spend(s->budget, work);
    return most;
}

/* Looks for a better region that holds the `size` points taken. Each depth has its own clashes. */
static void explore(Search *s, int size, Set candidates, Set *clash) {
    Set sure, *next = s->third ? clash + s->count : clash;
    note(s, size);
    while (budget_left(s->budget) &&
           size + bound(s, clash, &candidates, s->best - size, &sure) > s->best) {
        if (!s->third && set_next(&sure, 0) >= 0) {
            EACH_MEMBER(&sure, v) take(s, s->taken[size++] = (int16_t)v, &candidates, clash, next);
            note(s, size);
            continue;
        }
        int v = extreme(s, clash, &candidates, 1);
        Set rest = candidates;
        take(s, s->taken[size] = (int16_t)v, &rest, clash, next);
        explore(s, size + 1, rest, next);
        set_drop(&candidates, v);
    }
}

/* Tries each point in turn as a member, outlying ones first, and then leaves it out for good.
 * Returns an upper bound on any region. */
static int search_all(Search *s, Set *clash) {
    Set all = {0}, sure, *next = s->third ? clash + s->count : clash;
    int hope[MAX_POINTS]; /* no region with the point is larger */
    for (int v = 0; v < s->count; v++) set_add(&all, v);
    for (int v = 0; v < s->count; v++) {
        Set rest = all;
        take(s, v, &rest, clash, next);
        hope[v] = 1 + bound(s, next, &rest, s->best - 1, &sure);
        bool in_time = !s->best || s->budget->used < s->budget->limit / 2;
        if (hope[v] > s->best && in_time) grow_greedily(s, v, all, clash, next);
    }
    for (int v = 0; v < s->count; v++)
        if (hope[v] <= s->best) set_drop(&all, v);
    for (int v; (v = extreme(s, clash, &all, 1)) >= 0; set_drop(&all, v)) {
        Set rest = all;
        take(s, s->taken[0] = (int16_t)v, &rest, clash, next);
        explore(s, 1, rest, next);
        if (!budget_left(s->budget)) break;
    }
    for (int most = bound(s, clash, &all, s->best, &sure); most > s->best; most--) {
        int hopeful = 0;
        EACH_MEMBER(&all, v) hopeful += hope[v] >= most;
        if (hopeful >= most) return most;
    }
    return s->best;
}

void clique_largest(const Lanes *lanes, const Grid *grid, int k, Budget *budget, Clique *clique) {
    Search s = {.budget = budget};
    for (int spot = LANES; spot < LANES + grid->span; spot++)
        if (grid->weight[spot] == 1) s.spot[s.count++] = (int16_t)spot;
    size_t depths = grid->terminals ? 1 : (size_t)s.count + 2;
    Set *clash = malloc((depths * (size_t)s.count + 1) * sizeof(Set));
    clique->size = clique->upper_bound = 0;
    if (clash && find_clashes(&s, lanes, grid, k < MAX_POINTS ? k : MAX_POINTS, clash)) {
        int most = search_all(&s, clash), least = 3 - grid->terminals;
        if (most >= least) clique->upper_bound = most;
        if (s.best >= least) clique->size = s.best;
        for (int i = 0; i < clique->size; i++)
            clique->point[i] = (int16_t)grid_point(grid, s.spot[s.region[i]]);
    } else {
        budget->aborted = true;
    }
    free(clash);
    free(s.third);
}
