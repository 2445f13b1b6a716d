#include "link.h"

#include "paths.h"

static bool stays(const Link *link, Tactics *tactics, const Goban *g, Colour mover) {
    return !link->safely ||
           !can_capture(tactics, g, link->a, mover, link->goal.ko_master, PARAMS.net);
}

static bool joins(const Link *link, Tactics *tactics, const Goban *g, int spot) {
    if (is_banned(&link->goal, g, spot, OWNER) || !goban_breathes(g, spot, OWNER)) return false;
    int most = PARAMS.net.liberties + 1;
    if (!link->safely || liberties_of(g, link->a) > most || liberties_of(g, link->b) > most)
        return true;
    Goban next;
    goban_copy(&next, g);
    goban_play(&next, spot, OWNER);
    return stays(link, tactics, &next, OPPONENT);
}

static int joining_move(const Link *link, Tactics *tactics, const Goban *g) {
    int few = liberties_of(g, link->a) < liberties_of(g, link->b) ? link->a : link->b,
        many = g->head[link->a + link->b - few];
    EACH_STONE(g, few, stone)
        EACH_NEIGHBOUR(g, stone, spot) {
            if (g->colour[spot] != VACANT) continue;
            bool shared = false;
            EACH_NEIGHBOUR(g, spot, near) shared |= g->head[near] == many;
            if (shared && joins(link, tactics, g, spot)) return spot;
        }
    return PASS;
}

static int capturing_move(const Link *link, const Goban *g) {
    for (int i = 0, end = link->a; i < 2; i++, end = link->b) {
        int16_t liberty[2];
        if (liberties_of(g, end) == 1 && goban_list_liberties(g, end, 1, liberty) &&
            !is_banned(&link->goal, g, *liberty, OPPONENT))
            return *liberty;
    }
    return PASS;
}

/* Returns a cutter's move on one of two shared liberties, if the ends have enough others to join
 * safely on the second whatever he plays. Else PASS. */
static int miai_point(const Link *link, const Goban *g) {
    int one = liberties_of(g, link->a), two = liberties_of(g, link->b);
    if (one < 2 || two < 2) return PASS;
    int few = one < two ? link->a : link->b, many = g->head[link->a + link->b - few];
    Set shared = {0};
    EACH_STONE(g, few, stone)
        EACH_NEIGHBOUR(g, stone, spot)
            if (g->colour[spot] == VACANT)
                EACH_NEIGHBOUR(g, spot, near)
                    if (g->head[near] == many) set_add(&shared, spot);
    int count = set_count(&shared);
    if (count < 2 || one + two - count - 2 <= PARAMS.net.liberties || g->ko != PASS) return PASS;
    EACH_MEMBER(&shared, spot)
        if (goban_breathes(g, spot, OPPONENT)) return spot;
    return PASS;
}

static Colour winner(Goal *goal, Tactics *tactics, const Goban *g, Colour mover, int *finish) {
    Link *link = (Link *)goal;
    *finish = PASS;
    if (is_captured(link, g)) return OPPONENT;
    if (is_one_chain(link, g)) {
        bool safe = stays(link, tactics, g, mover);
        link->unsafe += !safe;
        return safe ? OWNER : OPPONENT;
    }
    *finish = mover == OWNER ? joining_move(link, tactics, g) : capturing_move(link, g);
    if (*finish != PASS) return mover;
    return link->takes_miai && mover == OPPONENT && (*finish = miai_point(link, g)) ? OWNER
                                                                                    : VACANT;
}

Link link_goal(const Goban *g, int a, int b) {
    int beyond = paths_distance(g, a, b, FARTHEST) + PARAMS.give_up_beyond;
    int give_up = beyond < PARAMS.give_up ? PARAMS.give_up : beyond > FARTHEST ? FARTHEST : beyond;
    return (Link){{OWNER, VACANT, false, PARAMS.link_scale, winner, link_view},
                  a,
                  b,
                  .give_up = give_up,
                  .takes_miai = true};
}

Set link_zone(const Link *link, const Goban *g, Set mattered) {
    Paths paths;
    Set core = mattered;
    if (paths_map(g, link->a, link->b, FARTHEST, &paths) != FAR)
        for (int i = 0; i < paths.count; i++)
            if (g->colour[paths.node[i]] == VACANT) set_add(&core, paths.node[i]);
    set_drop(&core, PASS);
    Set zone = core;
    EACH_MEMBER(&core, spot)
        EACH_NEIGHBOUR(g, spot, near)
            if (g->colour[near] != BORDER) set_add(&zone, near);
    return zone;
}
