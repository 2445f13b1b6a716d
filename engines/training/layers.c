/* The reader's convolution in floating point, forward and backward, for training/reader/layers.py.
 *
 * It is no part of the extension: a fit compiles it for the processor at hand. Spots are rows of a
 * list, and `near` gives the rows of each one's 3x3 window, where `count` stands for none. Four in
 * five activations are zero and are skipped, which makes this several times as fast as a dense
 * convolution. */
#include <stdint.h>
#include <string.h>

enum { CHANNELS = 32, ROW = 3 * CHANNELS, WIDTH = 8, VECTORS = ROW / WIDTH, CHUNK = 256 };

static const float HIGHEST = 127.0f / 32; /* of an activation */

typedef float Vector __attribute__((vector_size(4 * WIDTH), aligned(4)));
typedef float Spot[CHANNELS];
typedef Vector Kernel[3][CHANNELS][VECTORS]; /* [row][in][col][out], from an input to its outputs */

#define EACH(j, count) _Pragma("GCC unroll 32") for (int j = 0; j < (count); j++)
#define PART(rows, near, j) (((Vector *)(rows)[(near)[(j) / 4]])[(j) % 4])

static inline uint32_t positive_channels(const float *spot) {
    uint32_t bits = 0;
    for (int c = 0; c < CHANNELS; c++) bits |= (uint32_t)(spot[c] > 0) << c;
    return bits;
}

/* Adds the convolution of the clipped inputs to `out`, which has a spare last row. */
void convolve(int count, const int32_t (*near)[9], const Spot *in, Kernel kernel, Spot *out) {
    for (int start = 0; start < count; start += CHUNK) {
        uint32_t active[CHUNK];
        int some = count - start < CHUNK ? count - start : CHUNK;
        for (int k = 0; k < some; k++) active[k] = positive_channels(in[start + k]);
        for (int row = 0; row < 3; row++) /* whose weights stay in the nearest cache */
            for (int k = 0, i = start; k < some; k++, i++) {
                Vector sum[VECTORS] = {0};
                for (uint32_t bits = active[k]; bits; bits &= bits - 1) {
                    int c = __builtin_ctz(bits);
                    float value = in[i][c] < HIGHEST ? in[i][c] : HIGHEST;
                    EACH(j, VECTORS) sum[j] += value * kernel[row][c][j];
                }
                EACH(j, VECTORS) PART(out, near[i] + 3 * row, j) += sum[j];
            }
    }
}

/* Adds the gradients of the inputs and of the kernel. The spare row of `d_out` is zero. */
void convolve_back(int count, const int32_t (*near)[9], const Spot *in, Kernel kernel, Spot *d_out,
                   Spot *d_in, Kernel d_kernel) {
    for (int start = 0; start < count; start += CHUNK) {
        uint32_t active[CHUNK];
        int some = count - start < CHUNK ? count - start : CHUNK;
        for (int k = 0; k < some; k++) active[k] = positive_channels(in[start + k]);
        for (int row = 0; row < 3; row++)
            for (int k = 0, i = start; k < some; k++, i++) {
                Vector above[VECTORS];
                EACH(j, VECTORS) above[j] = PART(d_out, near[i] + 3 * row, j);
                for (uint32_t bits = active[k]; bits; bits &= bits - 1) {
                    int c = __builtin_ctz(bits);
                    float value = in[i][c] < HIGHEST ? in[i][c] : HIGHEST;
                    Vector even = {0}, odd = {0};
                    EACH(j, VECTORS) {
                        *(j % 2 ? &odd : &even) += above[j] * kernel[row][c][j];
                        d_kernel[row][c][j] += value * above[j];
                    }
                    Vector dot = even + odd;
                    dot += __builtin_shufflevector(dot, dot, 4, 5, 6, 7, 0, 1, 2, 3);
                    dot += __builtin_shufflevector(dot, dot, 2, 3, 0, 1, 6, 7, 4, 5);
                    if (value < HIGHEST) d_in[i][c] += dot[0] + dot[1];
                }
            }
    }
}
