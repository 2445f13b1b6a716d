/* A 3x3 layer over whole boards, forward and backward, for training/estimate/winograd.py.
 *
 * It is no part of the extension: a fit compiles it for the processor at hand, with CHANNELS set to
 * a multiple of 8. Winograd's F(4x4, 3x3) gets a tile of 16 outputs from 36 products where the
 * plain sum takes 144. The kernel comes transformed, as one matrix for each of the 36. */
#include <stdbool.h>
#include <stddef.h>

enum { WIDTH = 8, VECTORS = CHANNELS / WIDTH, TILE = 4, SIDE = 6, TERMS = SIDE * SIDE };
/* The sums in registers: so many vectors of so many rows. */
enum { ABREAST = VECTORS % 3 == 0 ? 3 : 2 - VECTORS % 2, DEEP = 4 };
enum { CHUNK = 32 }; /* tiles for each pass over the kernel */

typedef float Vector __attribute__((vector_size(4 * WIDTH), aligned(4)));
typedef Vector Spot[VECTORS];
typedef Spot Kernel[TERMS][CHANNELS];
typedef Spot Terms[TERMS][CHUNK + 1]; /* the spare row spreads them over the cache's sets */
typedef Vector *Window[SIDE][SIDE];
typedef float Transform[SIDE][SIDE];

typedef struct {
    int count, rows, cols;
} Boards;

#define INLINE static inline __attribute__((always_inline))
#define EACH(j, count) _Pragma("GCC unroll 8") for (int j = 0; j < (count); j++)

static const Transform OF_INPUTS = {{4, 0, -5, 0, 1, 0},  {0, -4, -4, 1, 1, 0},
                                    {0, 4, -4, -1, 1, 0}, {0, -2, -1, 2, 1, 0},
                                    {0, 2, -1, -2, 1, 0}, {0, 4, 0, -5, 0, 1}};
static const Transform TO_OUTPUTS = {
    {1, 1, 1, 1, 1, 0}, {0, 1, -1, 2, -2, 0}, {0, 1, 1, 4, 4, 0}, {0, 1, -1, 8, -8, 1}};

INLINE Vector where_positive(Vector sign, Vector value) {
    return (Vector)((sign > 0) & (__typeof__(sign > 0))value);
}

/* One output of a transform, or of its transpose. Its zeros cost nothing. */
INLINE Vector mixed(const Transform matrix, bool transposed, int to, const Vector from[SIDE]) {
    Vector sum = -(Vector){0};
    EACH(k, SIDE) {
        float factor = transposed ? matrix[k][to] : matrix[to][k];
        if (factor) sum += factor * from[k];
    }
    return sum;
}

/* The spots of a tile and a margin around it. Those off the board are `outside`. */
INLINE void find(Boards boards, int tile, int margin, Spot *spots, Spot outside, Window window) {
    int across = (boards.cols + TILE - 1) / TILE, down = (boards.rows + TILE - 1) / TILE;
    int top = tile / across % down * TILE - margin, left = tile % across * TILE - margin;
    spots += (size_t)(tile / across / down) * boards.rows * boards.cols;
    EACH(i, TILE + 2 * margin) EACH(j, TILE + 2 * margin) {
        int row = top + i, col = left + j;
        bool is_inside = row >= 0 && row < boards.rows && col >= 0 && col < boards.cols;
        window[i][j] = is_inside ? spots[row * boards.cols + col] : outside;
    }
}

/* Transforms the positive part of a tile's inputs, or else the gradient of its outputs. */
INLINE void gather(Boards boards, int tile, bool of_inputs, Spot *spots, Terms terms, int at) {
    static Spot nothing;
    const int side = of_inputs ? SIDE : TILE;
    const float (*matrix)[SIDE] = of_inputs ? OF_INPUTS : TO_OUTPUTS;
    Window window;
    Vector half[SIDE][VECTORS][SIDE], line[SIDE] = {0};
    find(boards, tile, of_inputs, spots, nothing, window);
    for (int j = 0; j < side; j++)
        for (int v = 0; v < VECTORS; v++) {
            EACH(i, side) line[i] = window[i][j][v];
            if (of_inputs) EACH(i, side) line[i] = where_positive(line[i], line[i]);
            EACH(i, SIDE) half[i][v][j] = mixed(matrix, !of_inputs, i, line);
        }
    for (int i = 0; i < SIDE; i++)
        for (int v = 0; v < VECTORS; v++) {
            EACH(j, side) line[j] = half[i][v][j];
            EACH(j, SIDE) terms[i * SIDE + j][at][v] = mixed(matrix, !of_inputs, j, line);
        }
}

/* Transforms back and adds to a tile's outputs; or, given its `inputs`, to their gradient. */
INLINE void scatter(Boards boards, int tile, bool to_inputs, Spot *inputs, Terms terms, int at,
                    Spot *spots) {
    const int side = to_inputs ? SIDE : TILE;
    const float (*matrix)[SIDE] = to_inputs ? OF_INPUTS : TO_OUTPUTS;
    Spot nowhere = {0};
    Window window, signs;
    Vector half[SIDE][VECTORS][SIDE], line[SIDE];
    find(boards, tile, to_inputs, spots, nowhere, window);
    if (to_inputs) find(boards, tile, 1, inputs, nowhere, signs);
    for (int j = 0; j < SIDE; j++)
        for (int v = 0; v < VECTORS; v++) {
            EACH(i, SIDE) line[i] = terms[i * SIDE + j][at][v];
            EACH(i, side) half[i][v][j] = mixed(matrix, to_inputs, i, line);
        }
    for (int i = 0; i < side; i++)
        for (int v = 0; v < VECTORS; v++) {
            EACH(j, SIDE) line[j] = half[i][v][j];
            EACH(j, side) {
                Vector value = mixed(matrix, to_inputs, j, line);
                window[i][j][v] += to_inputs ? where_positive(signs[i][j][v], value) : value;
            }
        }
}

/* A product of matrices. If `transposed`, `left` is read by columns, and the result is added. */
INLINE void multiply(bool transposed, Spot *left, Spot *right, Spot *result) {
    const int rows = transposed ? CHANNELS : CHUNK, inner = transposed ? CHUNK : CHANNELS;
    const float (*factors)[CHANNELS] = (void *)left;
    for (int v = 0; v < VECTORS; v += ABREAST)
        for (int row = 0; row < rows; row += DEEP) {
            Vector sums[DEEP][ABREAST];
            EACH(i, DEEP) EACH(j, ABREAST) {
                sums[i][j] = transposed ? result[row + i][v + j] : (Vector){0};
            }
            _Pragma("GCC unroll 4") for (int k = 0; k < inner; k++) {
                EACH(i, DEEP) EACH(j, ABREAST) {
                    float factor = transposed ? factors[k][row + i] : factors[row + i][k];
                    sums[i][j] += factor * right[k][v + j];
                }
            }
            EACH(i, DEEP) EACH(j, ABREAST) result[row + i][v + j] = sums[i][j];
        }
}

static int tiles_of(Boards boards) {
    return boards.count * ((boards.rows + TILE - 1) / TILE) * ((boards.cols + TILE - 1) / TILE);
}

static _Thread_local _Alignas(64) Terms inputs, outputs;

/* Adds the convolution of the inputs' positive part to `out`. The kernel is [term][in][out]. */
void convolve(int count, int rows, int cols, Spot *in, Kernel kernel, Spot *out) {
    Boards boards = {count, rows, cols};
    for (int start = 0, tiles = tiles_of(boards); start < tiles; start += CHUNK) {
        int some = tiles - start < CHUNK ? tiles - start : CHUNK;
        for (int k = 0; k < some; k++) gather(boards, start + k, true, in, inputs, k);
        for (int t = 0; t < TERMS; t++) multiply(false, inputs[t], kernel[t], outputs[t]);
        for (int k = 0; k < some; k++) scatter(boards, start + k, false, NULL, outputs, k, out);
    }
}

/* Adds the gradients of the inputs and of the kernel. `turned` is the kernel as [term][out][in]. */
void convolve_back(int count, int rows, int cols, Spot *in, Kernel turned, Spot *d_out, Spot *d_in,
                   Kernel d_kernel) {
    Boards boards = {count, rows, cols};
    for (int start = 0, tiles = tiles_of(boards); start < tiles; start += CHUNK) {
        int some = tiles - start < CHUNK ? tiles - start : CHUNK;
        for (int k = 0; k < some; k++) {
            gather(boards, start + k, true, in, inputs, k);
            gather(boards, start + k, false, d_out, outputs, k);
        }
        for (int t = 0; t < TERMS; t++) {
            for (int k = some; k < CHUNK; k++)
                for (int v = 0; v < VECTORS; v++) inputs[t][k][v] = outputs[t][k][v] = (Vector){0};
            multiply(true, inputs[t], outputs[t], d_kernel[t]);
            multiply(false, outputs[t], turned[t], inputs[t]);
        }
        for (int k = 0; k < some; k++) scatter(boards, start + k, true, in, inputs, k, d_in);
    }
}
