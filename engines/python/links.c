#include "fight.h"
#include "reader.h"
#include "reader/goals/link/paths.h"
#include "reader/goals/link/read.h"
#include "reader/goals/link/threats.h"

PyObject *native_threats(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 2;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT, FIGHT_FIELDS(f))) return NULL;
    fight_set_up(&f);
    Link link = link_goal(&f.goban, f.stone[0], f.stone[1]);
    Evaluator *evaluator = evaluator_new(f.network, &link.goal, NULL);
    if (!evaluator) return PyErr_NoMemory();
    int16_t threats[MOST_THREATS];
    int count = threats_against(evaluator, &f.goban, threats);
    Set zone = link_zone(&link, &f.goban, evaluator->zone);
    evaluator_free(evaluator);
    return Py_BuildValue("NN", fight_points(&f, threats, count), fight_mask(&f, &zone));
}

PyObject *native_read(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 2;
    Effort effort;
    long long limit;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT "O&L", FIGHT_FIELDS(f), fight_effort, &effort, &limit))
        return NULL;
    fight_set_up(&f);
    Reading reading;
    Run run;
    glue_begin(&run, limit, POLL_NODES);
    read_link(f.network, &f.goban, f.stone[0], f.stone[1], f.mover, effort, &run.budget, &reading);
    if (!glue_end(&run)) return NULL;
    return Py_BuildValue("iNNNLN", (int)reading.verdict,
                         reading.may_be_firm ? Py_NewRef(Py_None) : PyBool_FromLong(reading.firm),
                         PyBool_FromLong(reading.safe),
                         fight_points(&f, reading.line, reading.length), (long long)run.budget.used,
                         fight_mask(&f, &reading.zone));
}

PyObject *native_prove(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 2;
    Effort effort;
    int connects;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT "O&p", FIGHT_FIELDS(f), fight_effort, &effort,
                          &connects))
        return NULL;
    fight_set_up(&f);
    Run run;
    glue_begin(&run, INT64_MAX, POLL_NODES);
    bool firm = prove_link(f.network, &f.goban, f.stone[0], f.stone[1], f.mover, effort,
                           connects ? OWNER : OPPONENT, &run.budget);
    return glue_end(&run) ? PyBool_FromLong(firm) : NULL;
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
    fight_set_up(&f);
    Link link = link_goal(&f.goban, f.stone[0], f.stone[1]);
    link.give_up = give_up, link.goal.ko_master = (Colour)master, link.safely = safely;
    int distance = paths_distance(&f.goban, link.a, link.b, give_up);
    return fight_examine(&f, &link.goal, visits, seed, distance);
}
