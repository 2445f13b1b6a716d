#include "network.h"

#include <stdlib.h>
#include <string.h>

#include "convolve.h"
#include "lanes.h"

typedef void Convolve(const Kernel *, const uint8_t *, const int16_t *, int, int, Sums *);
typedef void Run(const Network *, Scratch *, View *, int, Colour, Output *);

struct Network {
    Run *run;
    int blocks;
    const Kernel *kernel; /* for each layer, aligned within `room` */
    Weights weights;
    char room[2 * MOST_BLOCKS * sizeof(Kernel) + 64];
};

#define EACH_CHANNEL(c) for (int c = 0; c < CHANNELS; c++)

/* In two steps, since compilers make far slower vector code of one. */
LOOP uint8_t clipped(int32_t value) {
    int32_t positive = value > 0 ? value : 0;
    return (uint8_t)(positive < 127 ? positive : 127);
}

LOOP void embed(const Weights *w, const View *view, Colour mover, Sums *restrict trunk) {
    const int16_t (*table)[CHANNELS] = w->feature[mover == OPPONENT];
    int16_t global[CHANNELS] = {0}, sum[CHANNELS];
    for (int t = 0; t < GLOBAL_FEATURES; t++)
        EACH_CHANNEL(c) global[c] += table[view->global[t]][c];
    for (int i = 0; i < view->count; i++) {
        const uint8_t *t = view->feature[i];
        EACH_CHANNEL(c)
        sum[c] = (int16_t)(global[c] + table[t[0]][c] + table[t[1]][c] + table[t[2]][c] +
                           table[t[3]][c] + table[t[4]][c] + table[t[5]][c] + table[t[6]][c] +
                           table[t[7]][c]);
        EACH_CHANNEL(c) trunk[i][c] = sum[c];
    }
}

/* Writes the activations of values that count in 32nds shifted left by `shift`. */
LOOP void activate(Scratch *restrict s, const View *view, Sums *restrict values,
                   const int32_t *restrict bias, int shift) {
    for (int i = 0; i < view->count; i++) {
        uint8_t *restrict to = s->plane[view->spot[i]];
        EACH_CHANNEL(c) to[c] = clipped((values[i][c] + bias[c] + (1 << shift >> 1)) >> shift);
    }
}

LOOP void pool(const Pooling *pooling, const Scratch *s, const View *view, float *restrict out) {
    int32_t total[CHANNELS] = {0};
    uint8_t most[CHANNELS] = {0};
    for (int i = 0; i < view->count; i++) {
        uint8_t value[CHANNELS]; /* a copy, or the loops are not vectorised */
        memcpy(value, s->plane[view->spot[i]], CHANNELS);
        EACH_CHANNEL(c) total[c] += value[c];
        EACH_CHANNEL(c) most[c] = value[c] > most[c] ? value[c] : most[c];
    }
    float in[2 * CHANNELS], share = 1.0f / (32.0f * (float)(view->count + !view->count));
    EACH_CHANNEL(c) {
        in[c] = (float)total[c] * share, in[CHANNELS + c] = (float)most[c] / 32;
        out[c] = pooling->bias[c];
    }
    for (int k = 0; k < 2 * CHANNELS; k++) EACH_CHANNEL(c) out[c] += in[k] * pooling->weight[k][c];
}

LOOP void heads(const Weights *w, const Scratch *s, const View *view, Output *output) {
    float hidden[CHANNELS], result[2] = {w->result[0][CHANNELS], w->result[1][CHANNELS]};
    pool(&w->last, s, view, hidden);
    EACH_CHANNEL(c)
    for (int k = 0; k < 2; k++) result[k] += hidden[c] > 0 ? hidden[c] * w->result[k][c] : 0;
    output->value = result[0], output->pass = result[1];
    for (int i = 0; i < view->count; i++) {
        int32_t sum = 0;
        EACH_CHANNEL(c) sum += (int16_t)s->plane[view->spot[i]][c] * w->policy[c];
        output->policy[i] = (float)sum / 8192;
    }
}

LOOP void run(const Network *network, Scratch *s, View *view, int stride, Colour mover,
              Output *output, Convolve *convolve) {
    const Weights *w = &network->weights;
    int filled = view->count;
    while (filled % BLOCK) view->spot[filled++] = LANES;
    int32_t shared[CHANNELS] = {0}; /* a part of the trunk that is the same on every spot */
    embed(w, view, mover, s->trunk);
    for (int layer = 0; layer < 2 * network->blocks; layer += 2) {
        activate(s, view, s->trunk, shared, 3);
        if (layer / 2 == network->blocks / 2) {
            float pooled[CHANNELS];
            pool(&w->middle, s, view, pooled);
            EACH_CHANNEL(c) shared[c] = (int32_t)(pooled[c] * 256);
        }
        convolve(&network->kernel[layer], (uint8_t *)s->plane, view->spot, filled, stride, s->sums);
        activate(s, view, s->sums, w->bias[layer], 8);
        convolve(&network->kernel[layer + 1], (uint8_t *)s->plane, view->spot, filled, stride,
                 s->sums);
        int32_t bias[CHANNELS];
        EACH_CHANNEL(c) bias[c] = w->bias[layer + 1][c] + 16;
        for (int i = 0; i < view->count; i++)
            EACH_CHANNEL(c) s->trunk[i][c] += (s->sums[i][c] + bias[c]) >> 5;
    }
    activate(s, view, s->trunk, shared, 3);
    heads(w, s, view, output);
    for (int i = 0; i < view->count; i++) memset(s->plane[view->spot[i]], 0, CHANNELS);
}

#define DEFINE_RUN(set, attributes)                                                        \
    attributes static void run_##set(const Network *network, Scratch *scratch, View *view, \
                                     int stride, Colour mover, Output *output) {           \
        run(network, scratch, view, stride, mover, output, convolve_##set);                \
    }

DEFINE_RUN(portable, )
#ifdef X86_SETS
DEFINE_RUN(avx2, AVX2)
DEFINE_RUN(vnni, VNNI)

static Run *choose(const char *set) {
    if (!strcmp(set, "avx512") && processor().vnni) return run_vnni;
    return strcmp(set, "portable") ? run_avx2 : run_portable;
}
#elif defined(ARM_SETS)
DEFINE_RUN(neon, )

static Run *choose(const char *set) { return strcmp(set, "portable") ? run_neon : run_portable; }
#else
static Run *choose(const char *set) {
    (void)set;
    return run_portable;
}
#endif

enum {
    BLOCK_BYTES = 2 * CHANNELS * (TAPS + sizeof(int32_t)),
    OTHER_BYTES = sizeof(Weights) - MOST_BLOCKS * BLOCK_BYTES,
};

int network_blocks(size_t size) {
    bool fits = size > OTHER_BYTES && size <= sizeof(Weights);
    return fits && (size - OTHER_BYTES) % BLOCK_BYTES == 0 ? (int)(size - OTHER_BYTES) / BLOCK_BYTES
                                                           : 0;
}

static void read_weights(Weights *w, const char *file, size_t layers) {
    size_t first = sizeof w->feature + layers * sizeof *w->kernel,
           biases = layers * sizeof *w->bias;
    size_t heads = offsetof(Weights, middle);
    memcpy(w, file, first);
    memcpy(w->bias, file + first, biases);
    memcpy((char *)w + heads, file + first + biases, sizeof *w - heads);
}

Network *network_new(const char *weights, int blocks, const char *set) {
    Network *network = malloc(sizeof *network);
    if (!network) return NULL;
    read_weights(&network->weights, weights, 2 * (size_t)blocks);
    network->blocks = blocks, network->run = choose(set);
    Kernel *kernel = (Kernel *)(((uintptr_t)network->room + 63) & ~(uintptr_t)63);
    for (int layer = 0; layer < 2 * blocks; layer++) EACH_CHANNEL(out)
    for (int k = 0; k < TAPS; k++) {
        int8_t weight = network->weights.kernel[layer][out][k];
        if (network->run == run_portable)
            kernel[layer].by_output[out][k] = weight;
        else
            kernel[layer].by_group[k / 4][out][k % 4] = weight;
    }
    network->kernel = kernel;
    return network;
}

void network_run(const Network *network, Scratch *scratch, View *view, int stride, Colour mover,
                 Output *output) {
    network->run(network, scratch, view, stride, mover, output);
}
