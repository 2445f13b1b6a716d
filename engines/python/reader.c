#include "reader.h"

#include "reader/bestfirst.h"
#include "reader/read.h"
#include "reader/threats.h"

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
    Judge *judge = judge_new(f.network, NULL);
    if (!judge) return PyErr_NoMemory();
    judge->rules = (Rules){.a = f.a, .b = f.b, .give_up = rules_give_up(&f.goban, f.a, f.b)};
    int16_t threats[MOST_THREATS];
    int count = threats_against(judge, &f.goban, threats);
    Set zone = judge_zone(judge, &f.goban);
    judge_free(judge);
    for (int i = 0; i < count; i++) threats[i] = point_of(&f, threats[i]);
    return Py_BuildValue("NN", glue_tuple(threats, count), mask_of(&f, &zone));
}

PyObject *native_read(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 2;
    Effort e;
    long long limit;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT "(iiffp)L", FIGHT_FIELDS(f), &e.first, &e.last,
                          &e.sure, &e.sharpness, &e.quick, &limit))
        return NULL;
    if (e.first < 1) return PyErr_Format(PyExc_ValueError, "a search needs a visit");
    set_up(&f);
    Reading reading;
    Run run;
    glue_begin(&run, limit, POLL_NODES);
    read_link(f.network, &f.goban, f.a, f.b, f.owner_first ? OWNER : CUTTER, e, &run.budget,
              &reading);
    if (!glue_end(&run)) return NULL;
    for (int i = 0; i < reading.length; i++) reading.line[i] = point_of(&f, reading.line[i]);
    return Py_BuildValue("iNNNLN", (int)reading.verdict, PyBool_FromLong(reading.firm),
                         PyBool_FromLong(reading.safe), glue_tuple(reading.line, reading.length),
                         (long long)run.budget.used, mask_of(&f, &reading.zone));
}

typedef uint8_t Traits[SPOT_TRAITS + WHOLE_TRAITS];

static void copy_traits(const Fight *f, const View *view, Traits *traits) {
    for (int i = 0; i < view->count; i++) {
        uint8_t *to = traits[grid_point(&f->grid, view->spot[i])];
        memcpy(to, view->trait[i], SPOT_TRAITS);
        memcpy(to + SPOT_TRAITS, view->whole, WHOLE_TRAITS);
    }
}

static void copy_moves(const Fight *f, const Web *web, float (*moves)[3]) {
    const Node *root = &web->node[ROOT];
    for (int i = 0; i < root->edges; i++) {
        const Branch *edge = &web->edge[root->first + i];
        int point = point_of(f, edge->spot);
        float *to = moves[point < 0 ? f->grid.cols * f->grid.rows : point];
        to[0] = edge->chance, to[1] = (float)edge->visits, to[2] = web->node[edge->child].value;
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
    if (give_up < 1 || give_up > FARTHEST || master < VACANT || master > CUTTER)
        return PyErr_Format(PyExc_ValueError, "there are no such rules");
    set_up(&f);
    Traits traits[MAX_POINTS] = {0};
    float moves[MAX_POINTS + 1][3] = {0};
    Web web = {0};
    Run run;
    PyObject *result = NULL;
    Judge *judge = judge_new(f.network, &run.budget);
    if (!judge) return PyErr_NoMemory();
    judge->rules = (Rules){f.a, f.b, give_up, (Colour)master, safely};
    judge->view.count = 0, judge->view.distance = FAR;
    glue_begin(&run, INT64_MAX, POLL_NODES);
    web_start(&web, judge, &f.goban, f.owner_first ? OWNER : CUTTER);
    int distance = judge->view.distance;
    copy_traits(&f, &judge->view, traits);
    if (seed && !run.budget.aborted) web_shake(&web, seed);
    web_grow(&web, visits);
    if (glue_end(&run)) {
        const Node *root = &web.node[ROOT];
        const Branch *best = web_best(&web, ROOT);
        Py_ssize_t size = f.grid.cols * f.grid.rows;
        copy_moves(&f, &web, moves);
        result = Py_BuildValue(
            "ffNiiy#y#", root->own, web_value(&web, ROOT), PyBool_FromLong(root->winner),
            point_of(&f, best ? best->spot : root->finish), distance, traits,
            size * (Py_ssize_t)sizeof *traits, moves, (size + 1) * (Py_ssize_t)sizeof *moves);
    }
    web_release(&web);
    judge_free(judge);
    return result;
}
