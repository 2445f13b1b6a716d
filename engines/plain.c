#include "plain.h"

#include <stdlib.h>
#include <string.h>

/* table(S)[v] is the fewest empty points in a tree that holds the terminals S and the spot v.
 * The empty subset's table serves as the spare for spreading. */
typedef struct {
    const Grid *grid;
    void *memory;
    int16_t *first;
    size_t size;
} Tables;

static int16_t *table(const Tables *tables, unsigned subset) {
    return tables->first + subset * tables->size;
}

static void fill_with_walls(int16_t *costs, size_t size) {
    for (size_t i = 0; i < size; i++) costs[i] = WALL;
}

static int lowest_member(unsigned subset) {
    int member = 0;
    while (!(subset >> member & 1)) member++;
    return member;
}

static int64_t subset_work(const Grid *grid, int64_t merges) {
    return (merges + 60) * grid->span / 16;
}

bool plain_fits(const Grid *grid, int64_t limit) {
    int count = grid->terminals;
    if (count <= PLAIN_FEW_TERMINALS || count > PLAIN_MOST_TERMINALS)
        return count <= PLAIN_FEW_TERMINALS;
    int64_t merges = 1;
    for (int i = 0; i < count; i++) merges *= 3;
    return subset_work(grid, merges / 2 >> count) << count <= limit;
}

/* Builds the tables for the first `count` terminals. If there is another, the last table is
 * finished only as far as that one's cost. The caller frees tables->memory. */
static bool build(const Lanes *lanes, const Grid *grid, int count, Budget *budget, Tables *tables) {
    tables->grid = grid;
    tables->size = (size_t)grid->span + 2 * LANES;
    tables->memory = malloc((tables->size * sizeof(int16_t) << count) + 64);
    if (!tables->memory) budget->aborted = true;
    if (budget->aborted) return false;
    tables->first = (int16_t *)(((uintptr_t)tables->memory + 63) & ~(uintptr_t)63);

    fill_with_walls(table(tables, 0), tables->size);
    for (unsigned subset = 1; subset < 1u << count; subset++) {
        int16_t *costs = table(tables, subset);
        unsigned rest = subset & (subset - 1);
        int merges = 0;
        fill_with_walls(costs, tables->size);
        if (!rest) costs[grid->terminal[lowest_member(subset)]] = 0;
        for (unsigned part = rest; part; part = (part - 1) & rest, merges++)
            lanes->merge(grid, costs, table(tables, part), table(tables, subset ^ part));
        bool rooted = count < grid->terminals && subset + 1 == 1u << count;
        lanes->spread(grid, costs, table(tables, 0), rooted ? grid->terminal[count] : NOWHERE);
        budget_spend(budget, subset_work(grid, merges));
        if (budget->aborted) return false;
    }
    return true;
}

/* A part of the subset whose tree meets that of the rest at this spot at the best cost, or 0. */
static unsigned split_at(const Tables *tables, unsigned subset, int spot) {
    int target = table(tables, subset)[spot] + tables->grid->weight[spot];
    unsigned rest = subset & (subset - 1);
    for (unsigned part = rest; part; part = (part - 1) & rest)
        if (table(tables, part)[spot] + table(tables, subset ^ part)[spot] == target) return part;
    return 0;
}

/* Marks a best tree for the subset and the start. Costs are level across a chain, so the way
 * back to the next fork is a search and not a descent. */
static void trace(const Tables *tables, unsigned subset, int start, bool *marked) {
    const Grid *grid = tables->grid;
    const int16_t *costs = table(tables, subset);
    const int steps[4] = GRID_STEPS(grid);
    int16_t came_from[MAX_SPOTS] = {0}, stack[MAX_POINTS];
    int top = 0, spot = start;
    unsigned part = 0;
    came_from[start] = (int16_t)start;
    while (costs[spot] && !(part = split_at(tables, subset, spot))) {
        for (int i = 0; i < 4; i++) {
            int next = spot + steps[i];
            if (!came_from[next] && costs[next] + grid->weight[spot] == costs[spot]) {
                came_from[next] = (int16_t)spot;
                stack[top++] = (int16_t)next;
            }
        }
        spot = stack[--top];
    }
    for (int on_way = spot; on_way != start; on_way = came_from[on_way]) marked[on_way] = true;
    if (part) {
        trace(tables, part, spot, marked);
        trace(tables, subset ^ part, spot, marked);
    }
}

void plain_tree(const Lanes *lanes, const Grid *grid, Budget *budget, Tree *tree) {
    int others = grid->terminals - 1, root = grid->terminal[others];
    tree->moves = tree->lower_bound = 0;
    if (!others) return;
    Tables tables;
    unsigned all = (1u << others) - 1;
    tree->moves = UNREACHABLE;
    if (build(lanes, grid, others, budget, &tables) && table(&tables, all)[root] < WALL) {
        bool marked[MAX_SPOTS] = {0};
        trace(&tables, all, root, marked);
        tree_from_marks(tree, grid, marked);
    }
    tree->lower_bound = tree->moves;
    free(tables.memory);
}

void plain_costs(const Lanes *lanes, const Grid *grid, Budget *budget, int16_t *costs) {
    Tables tables;
    if (build(lanes, grid, grid->terminals, budget, &tables)) {
        const int16_t *last = table(&tables, (1u << grid->terminals) - 1);
        int16_t padded[MAX_SPOTS];
        for (int spot = LANES; spot < LANES + grid->span; spot++) {
            bool playable = (grid->weight[spot] == 1) & (last[spot] < WALL);
            padded[spot] = playable ? (int16_t)(last[spot] - 1) : (int16_t)UNREACHABLE;
        }
        for (int row = 0; row < grid->rows; row++)
            memcpy(costs + row * grid->cols, padded + LANES + row * grid->stride,
                   (size_t)grid->cols * sizeof *costs);
    }
    free(tables.memory);
}

static void spread_alone(const Lanes *lanes, const Grid *grid, int16_t *costs) {
    _Alignas(64) int16_t spare[MAX_SPOTS];
    fill_with_walls(spare, LANES);
    fill_with_walls(spare + LANES + grid->span, LANES);
    lanes->spread(grid, costs, spare, NOWHERE);
}

void plain_single(const Lanes *lanes, const Grid *grid, int16_t *costs, int spot) {
    fill_with_walls(costs, MAX_SPOTS);
    costs[spot] = grid->weight[spot];
    spread_alone(lanes, grid, costs);
}

void plain_join(const Lanes *lanes, const Grid *grid, int16_t *costs, const int16_t *a,
                const int16_t *b) {
    fill_with_walls(costs, MAX_SPOTS);
    lanes->merge(grid, costs, a, b);
    spread_alone(lanes, grid, costs);
}

void plain_matrix(const Lanes *lanes, const Grid *grid, int16_t *matrix) {
    _Alignas(64) int16_t costs[MAX_SPOTS];
    for (int i = 0; i < grid->terminals; i++) {
        plain_single(lanes, grid, costs, grid->terminal[i]);
        for (int j = 0; j < grid->terminals; j++) {
            int16_t moves = costs[grid->terminal[j]];
            *matrix++ = moves < WALL ? moves : (int16_t)UNREACHABLE;
        }
    }
}
