/* What the functions of the extension share: checked arguments, and running without the GIL. */
#ifndef GOCONNECT_GLUE_H
#define GOCONNECT_GLUE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdlib.h>
#include <string.h>

#include "budget.h"
#include "lanes.h"

extern const Lanes *glue_lanes; /* set once, when the module loads */

/* Prepares the module's constants. Returns false, with an exception set, if it cannot. */
bool glue_load(void);

/* A position with named stones, as goconnect.solvers.problem.Problem holds it. */
typedef struct {
    int fewest, most; /* stones that the function takes; the caller sets these */
    const int8_t *cells;
    int cols, rows, own, count;
    int stones[MAX_POINTS];
} Problem;

/* A converter for "O&" in PyArg_ParseTuple. */
int glue_problem(PyObject *object, void *problem);

void glue_grid(Grid *grid, const Problem *problem);
PyObject *glue_tuple(const int16_t *points, int count);

enum { POLL_STEPS = 50000000, POLL_NODES = 2000 }; /* the work between looks for a Ctrl-C */

/* Work between glue_begin and glue_end runs without the GIL, and Ctrl-C aborts its budget. */
typedef struct {
    Budget budget;
    PyThreadState *thread;
} Run;

void glue_begin(Run *run, int64_t limit, int64_t poll_every);
bool glue_end(Run *run); /* false, with an exception set, if the run was aborted */

#endif
