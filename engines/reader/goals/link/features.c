/* What the network sees of a link: the spots near a shortest path, and the liberties of the weak
 * chains there. */
#include "link.h"
#include "paths.h"
#include "reader/survey.h"

static void describe(const Link *link, const Goban *g, const Paths *paths, int spot,
                     uint8_t *feature) {
    int colour = g->colour[spot], head = g->head[spot];
    bool is_end = head == g->head[link->a] || head == g->head[link->b];
    int role = is_end ? head != paths->a : 1 + colour; /* the weaker end comes first */
    feature[0] = (uint8_t)(colour == VACANT ? VACANCY : stone_feature(g, head, role));
    feature[1] = (uint8_t)(PLACE + 4 * colour + at_most(paths->excess[head], 3));
    feature[2] = (uint8_t)(SCALE_A + at_most(paths->from_a[head], 8));
    feature[3] = (uint8_t)(SCALE_B + at_most(paths->from_b[head], 8));
}

bool link_view(const Goal *goal, Tactics *tactics, const Goban *g, Colour mover, View *view) {
    const Link *link = (const Link *)goal;
    Paths paths;
    int distance = paths_map(g, link->a, link->b, link->give_up, &paths);
    if (distance == FAR) return false;
    Survey s;
    survey_start(&s, goal, tactics, g, mover);
    for (int i = 0; i < paths.count; i++) {
        int node = paths.node[i];
        if (g->colour[node] == VACANT)
            survey_add_core(&s, node);
        else if (g->colour[node] == OPPONENT || g->liberties[node] <= 3)
            survey_add_tactics(&s, node);
    }
    survey_finish(&s, view);
    for (int i = 0; i < view->count; i++)
        describe(link, g, &paths, view->spot[i], view->feature[i]);
    view->global[0] = (uint8_t)(EXTENT + at_most(distance, 8) - 1);
    view->global[1] = (uint8_t)(SLACK + at_most(link->give_up - distance, 6));
    view->global[2] = (uint8_t)(MASTER + (int)goal->ko_master);
    view->global[3] = (uint8_t)(VARIANT + link->safely);
    return true;
}
