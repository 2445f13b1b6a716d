#include "glue.h"

const Lanes *glue_lanes;

static int refuse(const char *cause) {
    PyErr_SetString(PyExc_ValueError, cause);
    return 0;
}

static PyObject *cols_name, *rows_name;

bool glue_load(void) {
    cols_name = PyUnicode_InternFromString("cols");
    rows_name = PyUnicode_InternFromString("rows");
    return cols_name && rows_name;
}

/* Returns 0, which is no side, unless the geometry has a small number under this name. */
static int side(PyObject *grid, PyObject *name) {
    PyObject *value = PyObject_GetAttr(grid, name);
    long lines = value ? PyLong_AsLong(value) : 0;
    Py_XDECREF(value);
    PyErr_Clear();
    return lines > 0 && lines <= MAX_SIDE ? (int)lines : 0;
}

static bool is_triple(PyObject *object) {
    return PyTuple_Check(object) && PyTuple_Size(object) == 3;
}

int glue_problem(PyObject *object, void *out) {
    Problem *problem = out;
    if (!is_triple(object) || !is_triple(PyTuple_GetItem(object, 0)))
        return refuse("a problem is a position, a colour and stones");
    PyObject *position = PyTuple_GetItem(object, 0), *stones = PyTuple_GetItem(object, 2);
    PyObject *grid = PyTuple_GetItem(position, 0), *cells = PyTuple_GetItem(position, 1);
    if (!PyBytes_Check(cells) || !PyTuple_Check(stones) ||
        !PyLong_Check(PyTuple_GetItem(object, 1)))
        return refuse("cells are bytes, a colour is a number, and stones are a tuple");
    problem->cols = side(grid, cols_name);
    problem->rows = side(grid, rows_name);
    if (!problem->cols || !problem->rows || PyBytes_Size(cells) != problem->cols * problem->rows)
        return refuse("the cells do not fit the size");
    if (PyTuple_Size(stones) < problem->fewest || PyTuple_Size(stones) > problem->most)
        return refuse("too few or too many stones");
    problem->cells = (const int8_t *)PyBytes_AsString(cells);
    problem->own = PyLong_AsLong(PyTuple_GetItem(object, 1)) == 1 ? 1 : -1;
    problem->count = (int)PyTuple_Size(stones);
    for (int i = 0; i < problem->count; i++) {
        long point = PyLong_AsLong(PyTuple_GetItem(stones, i));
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
            PyTuple_SetItem(tuple, i, point);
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
