#include "fight.h"
#include "reader.h"
#include "reader/goals/fate/read.h"
#include "reader/influence.h"

PyObject *native_cluster(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 1, f.ko = -1, f.owner_first = true;
    if (!PyArg_ParseTuple(args, "O&", glue_problem, &f.problem)) return NULL;
    fight_set_up(&f);
    const Goban *g = &f.goban;
    Influence influence;
    influence_map(g, &influence);
    int cluster = cluster_of(&influence, g->head[f.stone[0]]), count = 0;
    for (int spot = LANES; spot < g->end; spot++)
        if (g->colour[spot] == OWNER && cluster_of(&influence, g->head[spot]) == cluster)
            f.stone[count++] = (int16_t)spot;
    return Py_BuildValue("Ni", fight_points(&f, f.stone, count), influence.room[cluster]);
}

PyObject *native_read_fate(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = 1, f.problem.most = MAX_POINTS;
    int is_group;
    Effort effort;
    long long limit;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT "pO&L", FIGHT_FIELDS(f), &is_group, fight_effort,
                          &effort, &limit))
        return NULL;
    fight_set_up(&f);
    Fate fate;
    Reading reading;
    Run run;
    fate_goal(&fate, &f.goban, f.stone, f.problem.count, is_group);
    glue_begin(&run, limit, POLL_NODES);
    read_fate(f.network, &fate, &f.goban, f.mover, effort, &run.budget, &reading);
    if (!glue_end(&run)) return NULL;
    return Py_BuildValue("iNfNL", (int)reading.verdict, PyBool_FromLong(reading.firm),
                         (double)reading.doubt, fight_points(&f, reading.line, reading.length),
                         (long long)run.budget.used);
}

PyObject *native_examine_fate(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 0;
    PyObject *target;
    int is_group, escape, master, threats, visits;
    unsigned long long seed;
    if (!PyArg_ParseTuple(args, FIGHT_FORMAT "(Spiii)iK", FIGHT_FIELDS(f), &target, &is_group,
                          &escape, &master, &threats, &visits, &seed))
        return NULL;
    fight_set_up(&f);
    int size = 0;
    for (int point = 0; point < PyBytes_Size(target) && point < f.grid.cols * f.grid.rows; point++)
        if (PyBytes_AsString(target)[point]) f.stone[size++] = (int16_t)grid_spot(&f.grid, point);
    if (!size || master < VACANT || master > OPPONENT || threats < 0 || threats > 9)
        return PyErr_Format(PyExc_ValueError, "there are no such rules");
    Fate fate;
    fate_goal(&fate, &f.goban, f.stone, size, is_group);
    fate.goal.ko_master = (Colour)master, fate.escape = escape, f.goban.threats = threats;
    int liberties = liberties_of(&f.goban, main_chain(&fate, &f.goban));
    return fight_examine(&f, &fate.goal, visits, seed, liberties);
}
