/* goconnect._native. Its functions are described in goconnect/_native.pyi. */
#include "arrays.h"
#include "plain.h"
#include "reader.h"
#include "regions/clique.h"
#include "steiner/solve.h"

static PyObject *native_tree(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t count) {
    Problem problem;
    problem.fewest = 1, problem.most = MAX_POINTS;
    if (count != 2) return PyErr_Format(PyExc_TypeError, "tree takes a problem and a budget");
    if (!glue_problem(args[0], &problem)) return NULL;
    long long limit = PyLong_AsLongLong(args[1]);
    if (PyErr_Occurred()) return NULL;
    Grid grid;
    Tree tree;
    Run run;
    glue_grid(&grid, &problem);
    glue_begin(&run, limit, POLL_STEPS);
    steiner_tree(glue_lanes, &grid, &run.budget, &tree);
    if (!glue_end(&run)) return NULL;
    PyObject *line =
        tree.moves == UNREACHABLE ? Py_NewRef(Py_None) : glue_tuple(tree.line, tree.moves);
    return Py_BuildValue("NiL", line, tree.lower_bound, (long long)run.budget.used);
}

static PyObject *native_costs(PyObject *Py_UNUSED(module), PyObject *args) {
    Problem problem;
    problem.fewest = 1, problem.most = MAX_POINTS;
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

static PyObject *native_parts(PyObject *Py_UNUSED(module), PyObject *args) {
    Problem problem;
    problem.fewest = problem.most = 0;
    if (!PyArg_ParseTuple(args, "O&", glue_problem, &problem)) return NULL;
    Grid grid;
    int16_t first[MAX_POINTS], part[MAX_POINTS], members[MAX_POINTS];
    glue_grid(&grid, &problem);
    int chains = grid_parts(&grid, first, part);
    PyObject *parts = PyList_New(0);
    for (int start = 0; parts && start < chains; start++) {
        if (part[start] != start) continue;
        int count = 0;
        for (int chain = start; chain < chains; chain++)
            if (part[chain] == start) members[count++] = first[chain];
        PyObject *stones = glue_tuple(members, count);
        if (!stones || PyList_Append(parts, stones) < 0) Py_CLEAR(parts);
        Py_XDECREF(stones);
    }
    return parts;
}

static PyObject *native_matrix(PyObject *Py_UNUSED(module), PyObject *args) {
    Problem problem;
    problem.fewest = 1, problem.most = MAX_POINTS;
    if (!PyArg_ParseTuple(args, "O&", glue_problem, &problem)) return NULL;
    Grid grid;
    glue_grid(&grid, &problem);
    PyObject *matrix = PyBytes_FromStringAndSize(NULL, 2 * grid.terminals * grid.terminals);
    if (matrix) plain_matrix(glue_lanes, &grid, (int16_t *)PyBytes_AsString(matrix));
    return matrix;
}

static PyObject *native_clique(PyObject *Py_UNUSED(module), PyObject *args) {
    Problem problem;
    problem.fewest = 0, problem.most = 1;
    int k;
    long long limit;
    if (!PyArg_ParseTuple(args, "O&iL", glue_problem, &problem, &k, &limit)) return NULL;
    Grid grid;
    Clique clique;
    Run run;
    glue_grid(&grid, &problem);
    glue_begin(&run, limit, POLL_STEPS);
    clique_largest(glue_lanes, &grid, k, &run.budget, &clique);
    if (!glue_end(&run)) return NULL;
    return Py_BuildValue("Ni", glue_tuple(clique.point, clique.size), clique.upper_bound);
}

static PyMethodDef methods[] = {
    {"tree", (PyCFunction)(void (*)(void))native_tree, METH_FASTCALL, NULL},
    {"costs", native_costs, METH_VARARGS, NULL},
    {"parts", native_parts, METH_VARARGS, NULL},
    {"matrix", native_matrix, METH_VARARGS, NULL},
    {"clique", native_clique, METH_VARARGS, NULL},
    {"read", native_read, METH_VARARGS, NULL},
    {"prove", native_prove, METH_VARARGS, NULL},
    {"cells", (PyCFunction)(void (*)(void))native_cells, METH_FASTCALL, NULL},
    {"network", native_network, METH_O, NULL},
    {"threats", native_threats, METH_VARARGS, NULL},
    {"examine", native_examine, METH_VARARGS, NULL},
    {"read_fate", native_read_fate, METH_VARARGS, NULL},
    {"cluster", native_cluster, METH_VARARGS, NULL},
    {"examine_fate", native_examine_fate, METH_VARARGS, NULL},
    {"planes", native_planes, METH_VARARGS, NULL},
    {"batch", native_batch, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

/* Raised, here and in goconnect/base/kernels.py, when a function's arguments or results change. */
enum { EDITION = 4 };

static struct PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT, .m_name = "goconnect._native", .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void) {
    if (!glue_load()) return NULL;
    glue_lanes = lanes_choose(getenv("GOCONNECT_KERNEL"));
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddStringConstant(module, "instruction_set", glue_lanes->name) < 0 ||
                   PyModule_AddIntConstant(module, "edition", EDITION) < 0))
        Py_CLEAR(module);
    return module;
}
