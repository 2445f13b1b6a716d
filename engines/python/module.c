/* goconnect._native. Its functions are described in goconnect/_native.pyi. */
#include "glue.h"
#include "plain.h"

enum { POLL_STEPS = 50000000 };

static PyObject *native_tree(PyObject *Py_UNUSED(module), PyObject *args) {
    Problem problem;
    long long limit;
    if (!PyArg_ParseTuple(args, "O&L", glue_problem, &problem, &limit)) return NULL;
    Grid grid;
    Tree tree;
    Run run;
    glue_grid(&grid, &problem);
    if (grid.terminals > 12) Py_RETURN_NONE;
    glue_begin(&run, limit, POLL_STEPS);
    plain_tree(glue_lanes, &grid, &run.budget, &tree);
    if (!glue_end(&run)) return NULL;
    PyObject *line =
        tree.moves == UNREACHABLE ? Py_NewRef(Py_None) : glue_tuple(tree.line, tree.moves);
    return Py_BuildValue("NiL", line, tree.lower_bound, (long long)run.budget.used);
}

static PyObject *native_costs(PyObject *Py_UNUSED(module), PyObject *args) {
    Problem problem;
    long long limit;
    if (!PyArg_ParseTuple(args, "O&L", glue_problem, &problem, &limit)) return NULL;
    Grid grid;
    int16_t costs[MAX_POINTS];
    Run run;
    glue_grid(&grid, &problem);
    if (!plain_fits(&grid, limit)) Py_RETURN_NONE;
    glue_begin(&run, limit, POLL_STEPS);
    plain_costs(glue_lanes, &grid, &run.budget, costs);
    if (!glue_end(&run)) return NULL;
    return PyBytes_FromStringAndSize((char *)costs, 2 * grid.cols * grid.rows);
}

static PyObject *native_matrix(PyObject *Py_UNUSED(module), PyObject *args) {
    Problem problem;
    if (!PyArg_ParseTuple(args, "O&", glue_problem, &problem)) return NULL;
    Grid grid;
    glue_grid(&grid, &problem);
    PyObject *matrix = PyBytes_FromStringAndSize(NULL, 2 * grid.terminals * grid.terminals);
    if (matrix) plain_matrix(glue_lanes, &grid, (int16_t *)PyBytes_AS_STRING(matrix));
    return matrix;
}

static PyMethodDef methods[] = {
    {"tree", native_tree, METH_VARARGS, NULL},
    {"costs", native_costs, METH_VARARGS, NULL},
    {"matrix", native_matrix, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT, .m_name = "goconnect._native", .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void) {
    glue_lanes = lanes_choose(getenv("GOCONNECT_KERNEL"));
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddStringConstant(module, "instruction_set", glue_lanes->name) < 0)
        Py_CLEAR(module);
    return module;
}
