#include "grid.h"

#include <string.h>

void grid_flood(const Grid *grid, int start, int heaviest, int16_t *label, int16_t mark) {
    const int steps[4] = GRID_STEPS(grid);
    int16_t stack[MAX_POINTS];
    int top = 0;
    stack[top++] = (int16_t)start;
    label[start] = mark;
    while (top) {
        int spot = stack[--top];
        for (int i = 0; i < 4; i++) {
            int next = spot + steps[i];
            if (grid->weight[next] <= heaviest && !label[next]) {
                label[next] = mark;
                stack[top++] = (int16_t)next;
            }
        }
    }
}

void grid_name(Grid *grid, const int *stones, int count) {
    int16_t named[MAX_SPOTS] = {0};
    for (int i = 0; i < count; i++) grid->weight[grid_spot(grid, stones[i])] = 0;
    grid->terminals = 0;
    for (int i = 0; i < count; i++) {
        int spot = grid_spot(grid, stones[i]);
        if (named[spot]) continue;
        grid_flood(grid, spot, 0, named, 1);
        grid->terminal[grid->terminals++] = (int16_t)spot;
    }
}

int grid_parts(const Grid *grid, int16_t *first, int16_t *part) {
    int16_t chain[MAX_SPOTS] = {0}, region[MAX_SPOTS] = {0};
    int count = 0;
    for (int spot = LANES; spot < LANES + grid->span; spot++) {
        if (grid->weight[spot] || chain[spot]) continue;
        grid_flood(grid, spot, 0, chain, 1);
        if (!region[spot]) grid_flood(grid, spot, 1, region, (int16_t)(count + 1));
        first[count] = (int16_t)grid_point(grid, spot);
        part[count++] = (int16_t)(region[spot] - 1);
    }
    return count;
}

void grid_load(Grid *grid, const int8_t *cells, int cols, int rows, int own, const int *stones,
               int count) {
    grid->cols = cols;
    grid->rows = rows;
    grid->stride = cols + 1;
    grid->span = (rows * grid->stride + LANES - 1) / LANES * LANES;

    int16_t flat[MAX_POINTS];
    const int8_t mine = (int8_t)own;
    for (int point = 0; point < cols * rows; point++)
        flat[point] = cells[point] == 0 ? 1 : cells[point] == mine ? 0 : WALL;
    for (int spot = 0; spot < MAX_SPOTS; spot++) grid->weight[spot] = WALL;
    for (int row = 0; row < rows; row++)
        memcpy(grid->weight + LANES + row * grid->stride, flat + row * cols,
               (size_t)cols * sizeof *flat);

    grid_name(grid, stones, count);
}

void tree_from_marks(Tree *tree, const Grid *grid, const bool *marked) {
    tree->moves = 0;
    const bool *end = marked + LANES + grid->span;
    for (const bool *at = marked + LANES; (at = memchr(at, true, (size_t)(end - at))); at++)
        if (grid->weight[at - marked] == 1)
            tree->line[tree->moves++] = (int16_t)grid_point(grid, (int)(at - marked));
}
