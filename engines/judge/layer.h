/* A 3x3 layer of the judge's networks, in floating point.
 *
 * Three in four activations are zero and are skipped, which makes it several times as fast as a
 * product of matrices. The sums have a fixed order, so every processor gives the same result. */
#ifndef GOCONNECT_LAYER_H
#define GOCONNECT_LAYER_H

#include <stddef.h>

/* It needs the vectors of gcc or clang. Compilers make slower code of plain loops than NumPy's. */
#ifdef __GNUC__
#define LAYER_IN_C
#endif

enum { NARROW = 24, WIDE = 48 }; /* the channels that a layer may have */

typedef struct {
    ptrdiff_t rows, cols, channels;
    const float *inputs; /* [row][col][channel] */
    const float *kernel; /* [row][in][col][out], from an input to the outputs around it */
    float *outputs;      /* as the inputs, and apart from them */
} Layer;

/* Adds the convolution of the inputs' positive part to the outputs. `set` is an instruction set. */
void layer_convolve(const Layer *layer, const char *set);

#endif
