/* The lower bound rises until it meets the best tree: each step asks whether any tree is as short
 * as the bound. With so tight a target, most of the graph can be thrown away before the search. */
#include "solve.h"

#include <stdlib.h>
#include <string.h>

#include "plain.h"
#include "pruned.h"

enum {
    PATIENCE = 3, /* ascents that remove next to nothing, before the programme takes over */
    WINDOW = 4,   /* how far from its centre `polish` lifts the line */
    WINDOW_WORK = 1000000,
};

typedef struct {
    const Grid *grid;
    Budget *budget;
    Net *net;
    Tree *best;
} Solver;

static void consider(Solver *s, const Graph *g, bool *marked) {
    Tree tree;
    for (int spot = 0; spot < MAX_SPOTS; spot++) marked[spot] |= g->fixed[spot];
    tree_from_marks(&tree, s->grid, marked);
    if (tree.moves >= s->best->moves) return;
    s->best->moves = tree.moves;
    memcpy(s->best->line, tree.line, (size_t)tree.moves * sizeof *tree.line);
}

/* Reduces the graph and returns a lower bound on its moves. Unless that is above `worth`, it also
 * tries a tree. */
static int bound(Solver *s, Graph *g, int worth) {
    bool marked[MAX_SPOTS] = {0};
    graph_reduce(g);
    if (g->terminals == 1) {
        consider(s, g, marked);
        return g->offset;
    }
    Net *net = s->net;
    if (!net_load(net, g)) return UNREACHABLE;
    int64_t work = net_ascend(net, (int)net_random(net, (uint32_t)net->terminals));
    if (g->offset + net->bound <= worth) {
        net_guess(net, g, marked);
        consider(s, g, marked);
    }
    budget_spend(s->budget, 3000 + work + 60 * net->start[net->nodes]);
    return g->offset + net->bound;
}

/* Finds a tree of at most `target` moves or, if budget is left afterwards, proves there is none. */
static void decide(Solver *s, Graph *g, int target) {
    for (int stalls = 0; budget_left(s->budget);) {
        if (bound(s, g, target) > target || s->best->moves <= target) return;
        int removed = net_eliminate(s->net, g, target - g->offset);
        stalls += 40 * removed < s->net->start[s->net->nodes];
        if (stalls < PATIENCE) continue;
        bool marked[MAX_SPOTS] = {0};
        if (pruned_search(s->net, g, target - g->offset, s->budget, marked)) consider(s, g, marked);
        return;
    }
}

static void close_the_gap(Solver *s, Graph *g) {
    Tree *best = s->best;
    do {
        int lower = bound(s, g, UNREACHABLE);
        if (lower > best->lower_bound) best->lower_bound = lower;
        if (best->lower_bound >= best->moves) break;
        net_eliminate(s->net, g, best->moves - 1 - g->offset); /* only better trees matter now */

        Graph *trial = graph_copy(g);
        if (!trial) s->budget->aborted = true;
        if (!trial) break;
        net_eliminate(s->net, trial, best->lower_bound - g->offset);
        decide(s, trial, best->lower_bound);
        free(trial);
        if (budget_left(s->budget)) best->lower_bound++;
    } while (best->lower_bound < best->moves && budget_left(s->budget));
    if (best->lower_bound > best->moves) best->lower_bound = best->moves;
}

static void solve(const Lanes *lanes, const Grid *grid, Budget *budget, Tree *tree) {
    if (grid->terminals <= PLAIN_FEW_TERMINALS + 1) {
        plain_tree(lanes, grid, budget, tree);
        return;
    }
    tree->moves = UNREACHABLE;
    tree->lower_bound = 1;
    Graph *g = graph_new(grid);
    Solver solver = {grid, budget, g ? net_new(g) : NULL, tree};
    if (solver.net)
        close_the_gap(&solver, g);
    else
        budget->aborted = true;
    free(solver.net);
    free(g);
}

/* Shortens a tree that is not proved: lifts its line in one window after another, and mends the
 * gap exactly. A mend of equal length is taken too, to open other ways. */
static void polish(const Lanes *lanes, const Grid *grid, Budget *budget, Tree *tree) {
    for (unsigned turn = 0; tree->lower_bound < tree->moves && budget_left(budget); turn++) {
        int centre = tree->line[(turn * 2654435761u >> 8) % (unsigned)tree->moves];
        int stones[MAX_POINTS], kept = 0;
        for (int i = 0; i < tree->moves; i++) {
            int point = tree->line[i];
            if (abs(point / grid->cols - centre / grid->cols) > WINDOW ||
                abs(point % grid->cols - centre % grid->cols) > WINDOW)
                stones[kept++] = point;
        }
        for (int i = 0; i < grid->terminals; i++)
            stones[kept + i] = grid_point(grid, grid->terminal[i]);
        Grid lifted = *grid;
        grid_name(&lifted, stones, kept + grid->terminals);

        Tree mend;
        Budget small = {.limit = WINDOW_WORK};
        solve(lanes, &lifted, &small, &mend);
        budget->aborted |= small.aborted;
        budget_spend(budget, small.used + 20000);
        if (kept + mend.moves > tree->moves) continue;
        for (int i = 0; i < kept; i++) tree->line[i] = (int16_t)stones[i];
        memcpy(tree->line + kept, mend.line, (size_t)mend.moves * sizeof *mend.line);
        tree->moves = kept + mend.moves;
    }
}

void steiner_tree(const Lanes *lanes, const Grid *grid, Budget *budget, Tree *tree) {
    int64_t reserve = (budget->limit - budget->used) / 8;
    budget->limit -= reserve;
    solve(lanes, grid, budget, tree);
    budget->limit = budget->used + (reserve < 200 * WINDOW_WORK ? reserve : 200 * WINDOW_WORK);
    if (reserve > 0) polish(lanes, grid, budget, tree);
}
