#include "glue.h"

const Lanes *glue_lanes;

static int refuse(const char *cause) {
    PyErr_SetString(PyExc_ValueError, cause);
    return 0;
}

int glue_problem(PyObject *object, void *out) {
    Problem *problem = out;
    PyObject *cells, *stones;
    if (!PyTuple_Check(object)) return refuse("a problem is a tuple");
    if (!PyArg_ParseTuple(object, "SiiiO!", &cells, &problem->cols, &problem->rows, &problem->own,
                          &PyTuple_Type, &stones))
        return 0;
    if (problem->cols < 1 || problem->cols > MAX_SIDE || problem->rows < 1 ||
        problem->rows > MAX_SIDE || PyBytes_GET_SIZE(cells) != problem->cols * problem->rows)
        return refuse("the cells do not fit the size");
    if (PyTuple_GET_SIZE(stones) < problem->fewest || PyTuple_GET_SIZE(stones) > problem->most)
        return refuse("too few or too many stones");
    problem->cells = (const int8_t *)PyBytes_AS_STRING(cells);
    problem->own = problem->own == 1 ? 1 : -1;
    problem->count = (int)PyTuple_GET_SIZE(stones);
    for (int i = 0; i < problem->count; i++) {
        long point = PyLong_AsLong(PyTuple_GET_ITEM(stones, i));
        if (point < 0 || point >= problem->cols * problem->rows)
            return refuse("a stone is off the board");
        problem->stones[i] = (int)point;
    }
    return 1;
}

void glue_grid(Grid *grid, const Problem *problem) {
    grid_load(grid, problem->cells, problem->cols, problem->rows, problem->own, problem->stones,
              problem->count);
}

PyObject *glue_tuple(const int16_t *points, int count) {
    PyObject *tuple = PyTuple_New(count);
    for (int i = 0; tuple && i < count; i++) {
        PyObject *point = PyLong_FromLong(points[i]);
        if (point)
            PyTuple_SET_ITEM(tuple, i, point);
        else
            Py_CLEAR(tuple);
    }
    return tuple;
}

static bool signalled(void *context) {
    Run *run = context;
    PyEval_RestoreThread(run->thread);
    bool raised = PyErr_CheckSignals() < 0;
    run->thread = PyEval_SaveThread();
    return raised;
}

void glue_begin(Run *run, int64_t limit, int64_t poll_every) {
    run->budget = (Budget){.limit = limit,
                           .poll_every = poll_every,
                           .next_poll = poll_every,
                           .interrupted = signalled,
                           .context = run};
    run->thread = PyEval_SaveThread();
}

bool glue_end(Run *run) {
    PyEval_RestoreThread(run->thread);
    if (run->budget.aborted && !PyErr_Occurred()) PyErr_NoMemory();
    return !run->budget.aborted;
}
