#include "evaluator/planes.h"

#include "fight.h"
#include "reader.h"

PyObject *native_planes(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 0, f.owner_first = true;
    if (!PyArg_ParseTuple(args, "O&i", glue_problem, &f.problem, &f.ko)) return NULL;
    Tactics *tactics = malloc(sizeof *tactics);
    if (!tactics) return PyErr_NoMemory();
    tactics->played = (Set){0};
    int16_t tables[2 * MAX_POINTS];
    int points = f.problem.cols * f.problem.rows;
    fight_set_up(&f);
    planes_describe(&f.grid, &f.goban, tactics, tables, tables + points);
    free(tactics);
    return PyBytes_FromStringAndSize((char *)tables, 2 * points * (Py_ssize_t)sizeof *tables);
}
