#include "fight.h"

#include "reader.h"
#include "reader/puct.h"

static const char NETWORK[] = "goconnect network";

static void release_network(PyObject *capsule) { free(PyCapsule_GetPointer(capsule, NETWORK)); }

PyObject *native_network(PyObject *Py_UNUSED(module), PyObject *weights) {
    int blocks = PyBytes_Check(weights) ? network_blocks((size_t)PyBytes_Size(weights)) : 0;
    if (!blocks) return PyErr_Format(PyExc_ValueError, "the weights do not fit the network's size");
    Network *network = network_new(PyBytes_AsString(weights), blocks, glue_lanes->name);
    PyObject *capsule =
        network ? PyCapsule_New(network, NETWORK, release_network) : PyErr_NoMemory();
    if (!capsule) free(network);
    return capsule;
}

int fight_network(PyObject *capsule, void *out) {
    return (*(const Network **)out = PyCapsule_GetPointer(capsule, NETWORK)) != NULL;
}

int fight_effort(PyObject *tuple, void *out) {
    Effort *e = out;
    if (!PyArg_Parse(tuple, "(iiffpi)", &e->min_visits, &e->max_visits, &e->tolerance,
                     &e->policy_exponent, &e->quick, &e->easy_visits))
        return 0;
    if (e->min_visits < 1) PyErr_SetString(PyExc_ValueError, "a search needs a visit");
    return e->min_visits >= 1;
}

void fight_set_up(Fight *f) {
    glue_grid(&f->grid, &f->problem);
    goban_load(&f->goban, &f->grid);
    if (f->ko >= 0 && f->ko < f->grid.cols * f->grid.rows) f->goban.ko = grid_spot(&f->grid, f->ko);
    if (f->goban.colour[f->goban.ko] != VACANT) f->goban.ko = PASS;
    f->mover = f->owner_first ? OWNER : OPPONENT;
    for (int i = 0; i < f->problem.count; i++)
        f->stone[i] = (int16_t)grid_spot(&f->grid, f->problem.stones[i]);
}

PyObject *fight_points(const Fight *f, int16_t *spots, int count) {
    for (int i = 0; i < count; i++) spots[i] = fight_point(f, spots[i]);
    return glue_tuple(spots, count);
}

PyObject *fight_mask(const Fight *f, const Set *zone) {
    uint8_t mask[MAX_POINTS] = {0};
    EACH_MEMBER(zone, spot) mask[grid_point(&f->grid, spot)] = 255;
    return PyBytes_FromStringAndSize((char *)mask, f->grid.cols * f->grid.rows);
}

/* Returns each spot's features, and after them those of the position. */
static PyObject *features_of(const View *view) {
    uint8_t features[MAX_POINTS][SPOT_FEATURES + GLOBAL_FEATURES];
    for (int i = 0; i < view->count; i++) {
        memcpy(features[i], view->feature[i], SPOT_FEATURES);
        memcpy(features[i] + SPOT_FEATURES, view->global, GLOBAL_FEATURES);
    }
    return PyBytes_FromStringAndSize((char *)features, view->count * (Py_ssize_t)sizeof *features);
}

/* The root's view, a row for each spot. */
typedef struct {
    int count;
    int16_t point[MAX_POINTS], row_of[MAX_SPOTS];
    View view;
    float moves[MAX_POINTS + 1][3]; /* the prior, the visits and the value; the last is the pass */
} Rows;

static void copy_view(const Fight *f, const View *view, Rows *rows) {
    rows->view = *view, rows->row_of[PASS] = (int16_t)(rows->count = view->count);
    for (int i = 0; i < view->count; i++) {
        rows->point[i] = fight_point(f, view->spot[i]);
        rows->row_of[view->spot[i]] = (int16_t)i;
    }
}

static void copy_moves(const Puct *puct, Rows *rows) {
    const Node *root = &puct->node[ROOT];
    memset(rows->moves, 0, (size_t)(rows->count + 1) * sizeof *rows->moves);
    for (const Edge *edge = puct->edge + root->first; edge < puct->edge + root->first + root->edges;
         edge++) {
        float *to = rows->moves[rows->row_of[edge->spot]];
        to[0] = edge->prior, to[1] = (float)edge->visits, to[2] = puct->node[edge->child].value;
    }
}

PyObject *fight_examine(Fight *f, Goal *goal, int visits, uint64_t seed, int progress) {
    Rows rows;
    Puct puct = {0};
    Run run;
    PyObject *result = NULL;
    Evaluator *evaluator = evaluator_new(f->network, goal, &run.budget);
    if (!evaluator) return PyErr_NoMemory();
    evaluator->view.count = 0;
    glue_begin(&run, INT64_MAX, POLL_NODES);
    puct_start(&puct, evaluator, &f->goban, f->mover);
    copy_view(f, &evaluator->view, &rows);
    if (seed && !run.budget.aborted) puct_add_noise(&puct, seed);
    puct_search(&puct, visits);
    if (glue_end(&run)) {
        const Node *root = &puct.node[ROOT];
        const Edge *best = puct_best(&puct, ROOT);
        Py_ssize_t count = rows.count;
        copy_moves(&puct, &rows);
        result = Py_BuildValue(
            "ffNiiy#Ny#", root->raw_value, puct_value(&puct, ROOT), PyBool_FromLong(root->winner),
            fight_point(f, best ? best->spot : root->finish), progress, rows.point,
            count * (Py_ssize_t)sizeof *rows.point, features_of(&rows.view), rows.moves,
            (count + 1) * (Py_ssize_t)sizeof *rows.moves);
    }
    puct_release(&puct);
    evaluator_free(evaluator);
    return result;
}
