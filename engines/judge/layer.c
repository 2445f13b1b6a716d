#include "layer.h"

#include <string.h>

#include "lanes.h"
#include "processor.h"
#include "set.h"

#ifdef LAYER_IN_C
enum { SUMS = 9 }; /* vectors that stay in registers while a point's inputs are added up */

#define EACH_SUM(j) _Pragma("GCC unroll 9") for (int j = 0; j < SUMS; j++)

/* Returns a bit for each positive channel. The product gathers eight bytes, little-endian. */
LOOP uint64_t active_in(const float *point, ptrdiff_t channels) {
    uint8_t is_positive[WIDE];
    uint64_t active = 0, eight;
    for (ptrdiff_t c = 0; c < channels; c++) is_positive[c] = point[c] > 0;
    for (ptrdiff_t c = 0; c < channels; c += 8) {
        memcpy(&eight, is_positive + c, sizeof eight);
        active |= eight * 0x0102040810204080u >> 56 << c;
    }
    return active;
}

/* Adds a point's inputs, times one row of the kernel, to the sums of three points abreast. */
typedef void Spread(const float *point, uint64_t active, const float *kernel, float *sums);

/* One row of the kernel fits the nearest cache, so each passes over the whole board in turn. */
LOOP void convolve(const Layer *layer, ptrdiff_t channels, Spread *spread) {
    const ptrdiff_t rows = layer->rows, cols = layer->cols, width = cols * channels;
    const ptrdiff_t weights = 3 * channels * channels;
    _Alignas(64) float kernel[3 * WIDE * WIDE], sums[(MAX_SIDE + 2) * WIDE];
    uint64_t active[MAX_POINTS];
    for (ptrdiff_t at = 0; at < rows * cols; at++)
        active[at] = active_in(layer->inputs + at * channels, channels);
    for (ptrdiff_t down = -1; down <= 1; down++) {
        memcpy(kernel, layer->kernel + (down + 1) * weights, (size_t)weights * sizeof *kernel);
        for (ptrdiff_t row = down < 0; row < rows - (down > 0); row++) {
            memset(sums, 0, (size_t)(width + 2 * channels) * sizeof *sums);
            for (ptrdiff_t col = 0, at = row * cols; col < cols; col++, at++)
                spread(layer->inputs + at * channels, active[at], kernel, sums + col * channels);
            float *outputs = layer->outputs + (row + down) * width;
            for (ptrdiff_t k = 0; k < width; k++) outputs[k] += sums[channels + k];
        }
    }
}

/* A layer of so many channels, with vectors of so many floats. */
#define DEFINE_CONVOLVE(name, channels, floats, attributes)                                      \
    attributes LOOP void spread_##name(const float *point, uint64_t active, const float *kernel, \
                                       float *sums) {                                            \
        typedef float Vector __attribute__((vector_size(4 * floats), may_alias));                \
        for (ptrdiff_t first = 0; first < 3 * channels; first += SUMS * floats) {                \
            Vector sum[SUMS], *to = (Vector *)(sums + first);                                    \
            EACH_SUM(j) sum[j] = to[j];                                                          \
            for (uint64_t bits = active; bits; bits &= bits - 1) {                               \
                ptrdiff_t c = bits_lowest(bits);                                                 \
                const Vector *weights = (const Vector *)(kernel + 3 * channels * c + first);     \
                EACH_SUM(j) sum[j] += point[c] * weights[j];                                     \
            }                                                                                    \
            EACH_SUM(j) to[j] = sum[j];                                                          \
        }                                                                                        \
    }                                                                                            \
    attributes static void name(const Layer *layer) { convolve(layer, channels, spread_##name); }

DEFINE_CONVOLVE(narrow_portable, NARROW, 4, )
DEFINE_CONVOLVE(wide_portable, WIDE, 4, )
#ifdef X86_SETS
DEFINE_CONVOLVE(narrow_avx2, NARROW, 8, __attribute__((target("avx2"))))
DEFINE_CONVOLVE(wide_avx2, WIDE, 8, __attribute__((target("avx2"))))
DEFINE_CONVOLVE(wide_avx512, WIDE, 16, __attribute__((target("avx512f,avx512bw"))))
#endif

void layer_convolve(const Layer *layer, const char *set) {
    void (*narrow)(const Layer *) = narrow_portable, (*wide)(const Layer *) = wide_portable;
#ifdef X86_SETS
    if (strcmp(set, "portable"))
        narrow = narrow_avx2, wide = strcmp(set, "avx512") ? wide_avx2 : wide_avx512;
#else
    (void)set;
#endif
    (layer->channels == NARROW ? narrow : wide)(layer);
}
#endif
