#include "judge.h"

#include <stdlib.h>
#include <string.h>

Judge *judge_new(const Network *network, Budget *budget) {
    void *memory = malloc(sizeof(Judge) + 64);
    if (!memory) return NULL;
    Judge *judge = (Judge *)(((uintptr_t)memory + 63) & ~(uintptr_t)63);
    memset(judge->scratch.plane, 0, sizeof(Plane));
    judge->network = network, judge->budget = budget, judge->memory = memory;
    judge->sharpness = 1;
    judge->zone = judge->hunt.played = (Set){0};
    return judge;
}

void judge_free(Judge *judge) {
    if (judge) free(judge->memory);
}

Set judge_zone(const Judge *judge, const Goban *g) {
    Paths paths;
    Set core = judge->zone;
    if (paths_map(g, judge->rules.a, judge->rules.b, FARTHEST, &paths) != FAR)
        for (int i = 0; i < paths.count; i++)
            if (g->colour[paths.node[i]] == VACANT) set_add(&core, paths.node[i]);
    set_drop(&core, PASS);
    Set zone = core;
    EACH_MEMBER(&core, spot)
        EACH_NEIGHBOUR(g, spot, near)
            if (g->colour[near] != BORDER) set_add(&zone, near);
    return zone;
}

/* About e to the power of -x, for x from 0 up. The C library's result may differ between systems.
 */
static inline float falloff(float x) {
    float step = (x < 16 ? x : 16) / 32, y = 1 / (1 + step + step * step / 2);
    for (int i = 0; i < 5; i++) y *= y;
    return y;
}

bool judge_position(Judge *judge, const Goban *g, Colour mover, Opinion *opinion) {
    View *view = &judge->view;
    Output output;
    if (!view_position(view, &judge->rules, &judge->hunt, g, mover)) return false;
    network_run(judge->network, &judge->scratch, view, g->stride, mover, &output);
    float odds = mover == OWNER ? output.win : -output.win;
    opinion->connects = odds > 0 ? 1 / (1 + falloff(odds)) : 1 - 1 / (1 + falloff(-odds));

    Move *move = opinion->move;
    int count = 0;
    for (int i = 0; i < view->count; i++) {
        int spot = view->spot[i];
        if (g->colour[spot] == VACANT && !is_banned(&judge->rules, g, spot, mover) &&
            goban_breathes(g, spot, mover))
            move[count++] = (Move){spot, output.move[i]};
    }
    if (mover == CUTTER) move[count++] = (Move){PASS, output.pass};
    float best = -1e9f, total = 0;
    for (int i = 0; i < count; i++) best = move[i].chance > best ? move[i].chance : best;
    for (int i = 0; i < count; i++)
        total += move[i].chance = falloff(judge->sharpness * (best - move[i].chance));
    for (int i = 0; i < count; i++) move[i].chance /= total;
    opinion->count = count;
    return true;
}
