/* A small convolutional network with a value and a policy head.
 *
 * It runs only on the spots in view; all others count as zero. Its layers are in integers, and its
 * few floating-point steps are plain sums in a fixed order, so every processor gives the same
 * result. training/reader/model.py is the same network, and writes the weights. */
#ifndef GOCONNECT_NETWORK_H
#define GOCONNECT_NETWORK_H

#include <stddef.h>

#include "view.h"

enum { CHANNELS = 32, MOST_BLOCKS = 12, TAPS = 9 * CHANNELS };

typedef struct {
    float weight[2 * CHANNELS][CHANNELS], bias[CHANNELS];
} Pooling; /* from each channel's mean and maximum */

/* The file of weights, little-endian, but with only the kernels and biases of its own blocks. An
 * activation counts in 32nds from 0 to 127, and the trunk and the weights in 256ths. */
typedef struct {
    int16_t feature[2][FEATURES][CHANNELS];         /* for the owner to move, and for the other */
    int8_t kernel[2 * MOST_BLOCKS][CHANNELS][TAPS]; /* [layer][out][row][col][in] */
    int32_t bias[2 * MOST_BLOCKS][CHANNELS];        /* in 8192ths */
    Pooling middle, last;
    float result[2][CHANNELS + 1]; /* log odds of the mover's win and of a pass; the bias is last */
    int16_t policy[CHANNELS];
} Weights;

typedef uint8_t Plane[MAX_SPOTS][CHANNELS];
typedef int32_t Sums[CHANNELS];

/* What one search needs for running the network. The planes start and stay as zeros. */
typedef struct {
    _Alignas(64) Plane plane;
    Sums trunk[MAX_POINTS + 16], sums[MAX_POINTS + 16];
} Scratch;

typedef struct {
    float value;                    /* the log odds that the mover wins */
    float pass, policy[MAX_POINTS]; /* logits of a pass, and of each spot in view */
} Output;

typedef struct Network Network;

/* Returns the residual blocks in a file of weights of this size, or 0 if there is no such file. */
int network_blocks(size_t size);

/* `set` names the instruction set. Returns NULL without memory; release it with free(). */
Network *network_new(const char *weights, int blocks, const char *set);

void network_run(const Network *network, Scratch *scratch, View *view, int stride, Colour mover,
                 Output *output);

#endif
