#include "clashes.h"

int clashes_cover_bound(const Set *clash, const Set *candidates) {
    Set left = *candidates;
    int groups = 0;
    EACH_MEMBER(&left, first) {
        Set joiners = set_both(&left, &clash[first]);
        EACH_MEMBER(&joiners, v) {
            set_drop(&left, v);
            joiners = set_both(&joiners, &clash[v]);
        }
        groups++;
    }
    return groups;
}

/* A matching in the bipartite graph that has a left and a right copy of each candidate. */
typedef struct {
    const Set *clash;
    Set single, unvisited; /* right copies */
    int16_t partner[MAX_POINTS];
    int64_t steps;
} Matching;

static bool augment(Matching *m, int left) {
    m->steps++;
    Set options = set_both(&m->clash[left], &m->single);
    int right = set_next(&options, 0);
    if (right >= 0) set_drop(&m->single, right);
    while (right < 0) {
        options = set_both(&m->clash[left], &m->unvisited);
        if ((right = set_next(&options, 0)) < 0) return false;
        set_drop(&m->unvisited, right);
        if (!augment(m, m->partner[right])) right = -1;
    }
    m->partner[right] = (int16_t)left;
    return true;
}

int clashes_matching_bound(const Set *clash, const Set *candidates, Set *sure, int64_t *work) {
    Matching m = {.clash = clash, .single = *candidates};
    Set unmatched = *candidates;
    for (bool grew = true; grew;) {
        grew = false;
        m.unvisited = *candidates;
        EACH_MEMBER(&unmatched, v) {
            if (!augment(&m, v)) continue;
            set_drop(&unmatched, v);
            grew = true;
        }
    }
    /* By Koenig's theorem the left copies that the last pass reached, and the right ones that it
     * did not, are a largest independent set. A point is sure if both of its copies are in it. */
    int count = set_count(candidates), matched = count - set_count(&unmatched);
    Set visited = *candidates;
    set_remove(&visited, &m.unvisited);
    EACH_MEMBER(&visited, right) set_add(&unmatched, m.partner[right]);
    *sure = set_both(&unmatched, &m.unvisited);
    *work += 40 * m.steps;
    return count - (matched + 1) / 2;
}
