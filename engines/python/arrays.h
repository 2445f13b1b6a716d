/* The functions of the extension that take arrays. goconnect/_native.pyi describes them. */
#ifndef GOCONNECT_ARRAYS_H
#define GOCONNECT_ARRAYS_H

#include "glue.h"

PyObject *native_cells(PyObject *module, PyObject *const *args, Py_ssize_t count);
PyObject *native_batch(PyObject *module, PyObject *args);

#endif
