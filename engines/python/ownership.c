#include "reader/ownership.h"

#include "fight.h"
#include "reader.h"

/* Returns an evaluator that has the board in view; or NULL, with an exception. */
static Evaluator *looking_at(Fight *f) {
    f->owner_first = true;
    fight_set_up(f);
    Evaluator *evaluator = evaluator_new(f->network, NULL, NULL);
    if (!evaluator) return (void *)PyErr_NoMemory();
    ownership_view(&evaluator->tactics, &f->goban, &evaluator->view);
    return evaluator;
}

PyObject *native_ownership(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 0;
    Evaluator *e;
    if (!PyArg_ParseTuple(args, "O&O&i", fight_network, &f.network, glue_problem, &f.problem,
                          &f.ko) ||
        !(e = looking_at(&f)))
        return NULL;
    Output output;
    Run run;
    glue_begin(&run, 1, 1);
    network_run(f.network, &e->scratch, &e->view, f.goban.stride, OWNER, &output);
    int count = e->view.count;
    evaluator_free(e);
    for (int i = 0; i < count; i++) output.policy[i] = 2 * chance_of(output.policy[i]) - 1;
    if (!glue_end(&run)) return NULL;
    return PyBytes_FromStringAndSize((char *)output.policy, count * (Py_ssize_t)sizeof(float));
}

PyObject *native_ownership_features(PyObject *Py_UNUSED(module), PyObject *args) {
    Fight f;
    f.problem.fewest = f.problem.most = 0, f.network = NULL;
    Evaluator *e;
    if (!PyArg_ParseTuple(args, "O&i", glue_problem, &f.problem, &f.ko) || !(e = looking_at(&f)))
        return NULL;
    PyObject *features = fight_features(&e->view);
    evaluator_free(e);
    return features;
}
