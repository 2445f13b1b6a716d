#include "arrays.h"

#include "plain.h"
#include "steiner/solve.h"

/* Each copies `count` values, `step` bytes apart, and returns whether all are 1, -1 or 0. The loop
 * stands twice so that the compiler can put the common, contiguous case in vectors. */
#define COPY_LOOP(type, step)                                        \
    for (Py_ssize_t i = 0; i < count; i++) {                         \
        type value;                                                  \
        memcpy(&value, from + i * (Py_ssize_t)(step), sizeof value); \
        to[i] = (int8_t)((value == 1) - (value == -1));              \
        odd |= (uint8_t)((value != 0) & !to[i]);                     \
    }
#define DEFINE_COPY(type)                                                                      \
    static bool copy_##type(int8_t *to, const char *from, Py_ssize_t step, Py_ssize_t count) { \
        uint8_t odd = 0;                                                                       \
        if (step == sizeof(type))                                                              \
            COPY_LOOP(type, sizeof(type))                                                      \
        else                                                                                   \
            COPY_LOOP(type, step)                                                              \
        return !odd;                                                                           \
    }
DEFINE_COPY(int8_t)
DEFINE_COPY(int16_t)
DEFINE_COPY(int32_t)
DEFINE_COPY(int64_t)
DEFINE_COPY(float)
DEFINE_COPY(double)

typedef bool Copy(int8_t *to, const char *from, Py_ssize_t step, Py_ssize_t count);

/* Returns NULL for a type that is left to NumPy. */
static Copy *copy_for(const Py_buffer *view) {
    if (!view->format || !view->format[0] || view->format[1]) return NULL;
    if (view->format[0] == 'f') return copy_float;
    if (view->format[0] == 'd') return copy_double;
    if (!strchr("bhilq", view->format[0])) return NULL;
    return view->itemsize == 1   ? copy_int8_t
           : view->itemsize == 2 ? copy_int16_t
           : view->itemsize == 4 ? copy_int32_t
                                 : copy_int64_t;
}

static bool copy_board(int8_t *cells, const Py_buffer *view, bool upper) {
    if (view->ndim != 2 || !view->strides) return false;
    Py_ssize_t rows = view->shape[0], cols = view->shape[1], step = view->strides[1];
    Copy *copy = copy_for(view);
    if (!copy || !is_side(rows) || !is_side(cols)) return false;
    if (!upper && view->strides[0] == cols * step) return copy(cells, view->buf, step, rows * cols);
    for (Py_ssize_t row = 0; row < rows; row++) {
        const char *from = (char *)view->buf + (upper ? rows - 1 - row : row) * view->strides[0];
        if (!copy(cells + row * cols, from, step, cols)) return false;
    }
    return true;
}

PyObject *native_cells(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t count) {
    Py_buffer view;
    if (count != 2) return PyErr_Format(PyExc_TypeError, "cells takes an array and a flag");
    if (!PyObject_CheckBuffer(args[0]) || PyObject_GetBuffer(args[0], &view, PyBUF_RECORDS_RO)) {
        PyErr_Clear();
        Py_RETURN_NONE;
    }
    int8_t cells[MAX_POINTS];
    PyObject *found = copy_board(cells, &view, args[1] == Py_True)
                          ? Py_BuildValue("nny#", view.shape[1], view.shape[0], cells,
                                          view.shape[0] * view.shape[1])
                          : Py_NewRef(Py_None);
    PyBuffer_Release(&view);
    return found;
}

/* Answers position i by itself. Returns false, with its bounds, if the budget falls short. */
static bool answer_alone(const Batch *batch, ptrdiff_t i, int64_t limit, Budget *budget,
                         Tree *tree) {
    int points[MAX_POINTS], size = batch->cols * batch->rows;
    for (int j = 0; j < batch->count; j++) points[j] = batch->stones[i * batch->count + j];
    Grid grid;
    grid_load(&grid, batch->boards + i * size, batch->cols, batch->rows, batch->owns[i], points,
              batch->count);
    budget->limit = budget->used + limit;
    if (batch->costs) {
        if (!plain_fits(&grid, limit)) return false;
        plain_costs(glue_lanes, &grid, budget, batch->out + i * size);
        return true;
    }
    steiner_tree(glue_lanes, &grid, budget, tree);
    batch->out[i] = (int16_t)tree->moves;
    return tree->moves == tree->lower_bound;
}

/* Returns the first position that the budget does not settle, or n. */
static ptrdiff_t answer(const Batch *batch, ptrdiff_t n, int64_t limit, Budget *budget,
                        Tree *tree) {
    bool abreast = batch->count <= ABREAST_MOST_STONES && n >= ABREAST_FEWEST;
    void *room = abreast ? malloc(abreast_room(batch)) : NULL;
    ptrdiff_t i = 0;
    for (uint64_t left = 0; i < n && !budget->aborted; i++, left >>= 1) {
        if (i % ABREAST == 0) {
            int some = (int)(n - i < ABREAST ? n - i : ABREAST);
            left = room ? glue_lanes->abreast(batch, i, some, room) : UINT64_MAX;
            budget_spend(budget, 20000 << (room ? batch->count : 0));
        }
        if (left & 1 && !answer_alone(batch, i, limit, budget, tree)) break;
    }
    free(room);
    return i;
}

PyObject *native_batch(PyObject *Py_UNUSED(module), PyObject *args) {
    Py_buffer boards, stones, owns, out;
    int cols, rows, count, costs;
    long long limit;
    if (!PyArg_ParseTuple(args, "y*y*y*w*iiipL", &boards, &stones, &owns, &out, &cols, &rows,
                          &count, &costs, &limit))
        return NULL;
    Batch batch = {boards.buf, stones.buf, owns.buf, out.buf, cols, rows, count, costs};
    bool sound = is_side(cols) && is_side(rows) && count >= 1 && count <= MAX_POINTS;
    Py_ssize_t size = sound ? cols * rows : 0, each = costs ? size : 1, n = owns.len;
    sound =
        sound && boards.len == n * size && stones.len == 2 * n * count && out.len == 2 * n * each;
    for (Py_ssize_t i = 0; sound && i < n * count; i++) sound = batch.stones[i] < size;
    Tree tree = {.moves = UNREACHABLE};
    Run run;
    glue_begin(&run, limit, POLL_STEPS);
    Py_ssize_t done = sound ? answer(&batch, n, limit, &run.budget, &tree) : 0;
    bool finished = glue_end(&run);
    Py_buffer *buffers[] = {&boards, &stones, &owns, &out};
    for (int i = 0; i < 4; i++) PyBuffer_Release(buffers[i]);
    if (!finished) return NULL;
    if (!sound) return PyErr_Format(PyExc_ValueError, "the arrays do not fit their sizes");
    return Py_BuildValue("nii", done, tree.lower_bound, tree.moves);
}
