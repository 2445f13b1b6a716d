/* The functions of the extension that read fights. goconnect/_native.pyi describes them. */
#ifndef GOCONNECT_PYTHON_READER_H
#define GOCONNECT_PYTHON_READER_H

#include "glue.h"

PyObject *native_network(PyObject *module, PyObject *weights);
PyObject *native_read(PyObject *module, PyObject *args);
PyObject *native_threats(PyObject *module, PyObject *args);
PyObject *native_examine(PyObject *module, PyObject *args);
PyObject *native_prove(PyObject *module, PyObject *args);
PyObject *native_cluster(PyObject *module, PyObject *args);
PyObject *native_examine_fate(PyObject *module, PyObject *args);
PyObject *native_read_fate(PyObject *module, PyObject *args);
PyObject *native_planes(PyObject *module, PyObject *args);

#endif
