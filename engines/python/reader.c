#include "reader.h"

#include "reader/goals/link/paths.h"
#include "reader/goals/link/read.h"
#include "reader/goals/link/threats.h"

static const char NETWORK[] = "goconnect network";

static void release_network(PyObject *capsule) { free(PyCapsule_GetPointer(capsule, NETWORK)); }

PyObject *native_network(PyObject *Py_UNUSED(module), PyObject *weights) {
    if (!PyBytes_Check(weights) || PyBytes_Size(weights) != sizeof(Weights))
        return PyErr_Format(PyExc_ValueError, "the weights do not fit the network's size");
    Network *network = network_new(PyBytes_AsString(weights), glue_lanes->name);
    PyObject *capsule =
        network ? PyCapsule_New(network, NETWORK, release_network) : PyErr_NoMemory();
    if (!capsule) free(network);
    return capsule;
}

/* A fight, as the first four arguments give it. */
typedef struct {
    const Network *network;
    Problem problem;
    int ko, owner_first;
    Grid grid;
    Goban goban;
    int a, b;
} Fight;

static int to_network(PyObject *capsule, void *out) {
    return (*(const Network **)out = PyCapsule_GetPointer(capsule, NETWORK)) != NULL;
}

#define FIGHT_FORMAT "O&O&ip"
#define FIGHT_FIELDS(f) to_network, &f.network, glue_problem, &f.problem, &f.ko, &f.owner_first

static void set_up(Fight *f) {
    glue_grid(&f->grid, &f->problem);
    goban_load(&f->goban, &f->grid);
    if (f->ko >= 0 && f->ko < f->grid.cols * f->grid.rows) f->goban.ko = grid_spot(&f->grid, f->ko);
    if (f->goban.colour[f->goban.ko] != VACANT) f->goban.ko = PASS;
    f->a = grid_spot(&f->grid, f->problem.stones[0]);
    f->b = grid_spot(&f->grid, f->problem.stones[1]);
}

static int16_t point_of(const Fight *f, int spot) {
    return (int16_t)(spot == PASS ? -1 : grid_point(&f->grid, spot));
}

/* Returns a byte for each point: 255 in the zone, and 0 elsewhere. */
static PyObject *mask_of(const Fight *f, const Set *zone) {
    uint8_t mask[MAX_POINTS] = {0};
    EACH_MEMBER(zone, spot) mask[grid_point(&f->grid, spot)] = 255;
    return PyBytes_FromStringAndSize((char *)mask, f->grid.cols * f->grid.rows);
}

PyObject *native_threats(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 2;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT, FIGHT_FIELDS(f))) return NULL;
    set_up(&f);
    Link link = link_goal(&f.goban, f.a, f.b);
    Evaluator *evaluator = evaluator_new(f.network, &link.goal, NULL);
    if (!evaluator) return PyErr_NoMemory();
    int16_t threats[MOST_THREATS];
    int count = threats_against(evaluator, &f.goban, threats);
    Set zone = link_zone(&link, &f.goban, evaluator->zone);
    evaluator_free(evaluator);
    for (int i = 0; i < count; i++) threats[i] = point_of(&f, threats[i]);
    return Py_BuildValue("NN", glue_tuple(threats, count), mask_of(&f, &zone));
}

PyObject *native_read(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 2;
    Effort e;
    long long limit;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT "(iiffp)L", FIGHT_FIELDS(f), &e.min_visits,
                          &e.max_visits, &e.tolerance, &e.policy_exponent, &e.quick, &limit))
        return NULL;
    if (e.min_visits < 1) return PyErr_Format(PyExc_ValueError, "a search needs a visit");
    set_up(&f);
    Reading reading;
    Run run;
    glue_begin(&run, limit, POLL_NODES);
    read_link(f.network, &f.goban, f.a, f.b, f.owner_first ? OWNER : OPPONENT, e, &run.budget,
              &reading);
    if (!glue_end(&run)) return NULL;
    for (int i = 0; i < reading.length; i++) reading.line[i] = point_of(&f, reading.line[i]);
    return Py_BuildValue("iNNNLN", (int)reading.verdict, PyBool_FromLong(reading.firm),
                         PyBool_FromLong(reading.safe), glue_tuple(reading.line, reading.length),
                         (long long)run.budget.used, mask_of(&f, &reading.zone));
}

typedef uint8_t Features[SPOT_FEATURES + GLOBAL_FEATURES];

static void copy_features(const Fight *f, const View *view, Features *features) {
    for (int i = 0; i < view->count; i++) {
        uint8_t *to = features[grid_point(&f->grid, view->spot[i])];
        memcpy(to, view->feature[i], SPOT_FEATURES);
        memcpy(to + SPOT_FEATURES, view->global, GLOBAL_FEATURES);
    }
}

static void copy_moves(const Fight *f, const Puct *puct, float (*moves)[3]) {
    const Node *root = &puct->node[ROOT];
    for (int i = 0; i < root->edges; i++) {
        const Edge *edge = &puct->edge[root->first + i];
        int point = point_of(f, edge->spot);
        float *to = moves[point < 0 ? f->grid.cols * f->grid.rows : point];
        to[0] = edge->prior, to[1] = (float)edge->visits, to[2] = puct->node[edge->child].value;
    }
}

PyObject *native_examine(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 2;
    int give_up, master, safely, visits;
    unsigned long long seed;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT "(iip)iK", FIGHT_FIELDS(f), &give_up, &master, &safely,
                          &visits, &seed))
        return NULL;
    if (give_up < 1 || give_up > FARTHEST || master < VACANT || master > OPPONENT)
        return PyErr_Format(PyExc_ValueError, "there are no such rules");
    set_up(&f);
    Features features[MAX_POINTS] = {0};
    float moves[MAX_POINTS + 1][3] = {0};
    Puct puct = {0};
    Run run;
    PyObject *result = NULL;
    Link link = link_goal(&f.goban, f.a, f.b);
    link.give_up = give_up, link.goal.ko_master = (Colour)master, link.safely = safely;
    Evaluator *evaluator = evaluator_new(f.network, &link.goal, &run.budget);
    if (!evaluator) return PyErr_NoMemory();
    evaluator->view.count = 0;
    glue_begin(&run, INT64_MAX, POLL_NODES);
    puct_start(&puct, evaluator, &f.goban, f.owner_first ? OWNER : OPPONENT);
    int distance = evaluator->view.count ? paths_distance(&f.goban, f.a, f.b, give_up) : FAR;
    copy_features(&f, &evaluator->view, features);
    if (seed && !run.budget.aborted) puct_add_noise(&puct, seed);
    puct_search(&puct, visits);
    if (glue_end(&run)) {
        const Node *root = &puct.node[ROOT];
        const Edge *best = puct_best(&puct, ROOT);
        Py_ssize_t size = f.grid.cols * f.grid.rows;
        copy_moves(&f, &puct, moves);
        result = Py_BuildValue(
            "ffNiiy#y#", root->raw_value, puct_value(&puct, ROOT), PyBool_FromLong(root->winner),
            point_of(&f, best ? best->spot : root->finish), distance, features,
            size * (Py_ssize_t)sizeof *features, moves, (size + 1) * (Py_ssize_t)sizeof *moves);
    }
    puct_release(&puct);
    evaluator_free(evaluator);
    return result;
}
