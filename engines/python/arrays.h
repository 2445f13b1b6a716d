/* The functions of the extension that take arrays. goconnect/_native.pyi describes them. */
#ifndef GOCONNECT_ARRAYS_H
#define GOCONNECT_ARRAYS_H

#include "glue.h"

static inline bool is_side(Py_ssize_t lines) { return lines >= 2 && lines <= MAX_SIDE; }

PyObject *native_cells(PyObject *module, PyObject *const *args, Py_ssize_t count);
PyObject *native_batch(PyObject *module, PyObject *args);

#endif
