#include "arrays.h"
#include "judge/layer.h"

#ifdef LAYER_IN_C
PyObject *native_convolve(PyObject *Py_UNUSED(module), PyObject *args) {
    Py_buffer inputs, kernel, outputs;
    Py_ssize_t rows, cols, channels;
    if (!PyArg_ParseTuple(args, "y*y*w*nnn", &inputs, &kernel, &outputs, &rows, &cols, &channels))
        return NULL;
    bool sound = is_side(rows) && is_side(cols) && (channels == NARROW || channels == WIDE);
    Py_ssize_t point = sound ? channels * (Py_ssize_t)sizeof(float) : 0;
    sound = sound && kernel.len == 9 * channels * point && inputs.len == outputs.len &&
            inputs.len % (rows * cols * point) == 0;
    Layer layer = {rows, cols, channels, inputs.buf, kernel.buf, outputs.buf};
    PyThreadState *thread = PyEval_SaveThread();
    for (Py_ssize_t done = 0; sound && done < inputs.len; done += rows * cols * point) {
        layer_convolve(&layer, glue_lanes->name);
        layer.inputs += rows * cols * channels, layer.outputs += rows * cols * channels;
    }
    PyEval_RestoreThread(thread);
    PyBuffer_Release(&inputs), PyBuffer_Release(&kernel), PyBuffer_Release(&outputs);
    if (!sound) return PyErr_Format(PyExc_ValueError, "the arrays do not fit their sizes");
    Py_RETURN_NONE;
}
#endif
