/* One 3x3 layer over the spots in view, for each instruction set. It belongs to network.c.
 * `count` is a whole number of blocks. All give the same sums, since none can overflow. */

#include "processor.h"

enum { BLOCK = 8, GROUPS = TAPS / 4, ROW = 3 * CHANNELS };

typedef union {
    int16_t by_output[CHANNELS][TAPS];
    int8_t by_group[GROUPS][CHANNELS][4]; /* four inputs for each lane */
} Kernel;

static void convolve_portable(const Kernel *kernel, const uint8_t *plane, const int16_t *spots,
                              int count, int stride, Sums *sums) {
    for (int i = 0; i < count; i += 2) {
        int16_t window[2][TAPS];
        for (int j = 0; j < 2; j++)
            for (int row = 0; row < 3; row++) {
                const uint8_t *from = plane + (spots[i + j] + (row - 1) * stride - 1) * CHANNELS;
                for (int k = 0; k < ROW; k++) window[j][row * ROW + k] = from[k];
            }
        for (int out = 0; out < CHANNELS; out += 2) {
            const int16_t *one = kernel->by_output[out], *two = kernel->by_output[out + 1];
            int32_t a = 0, b = 0, c = 0, d = 0;
            for (int k = 0; k < TAPS; k++) {
                a += window[0][k] * one[k], b += window[0][k] * two[k];
                c += window[1][k] * one[k], d += window[1][k] * two[k];
            }
            sums[i][out] = a, sums[i][out + 1] = b, sums[i + 1][out] = c, sums[i + 1][out + 1] = d;
        }
    }
}

#ifdef X86_SETS
#define AVX2 __attribute__((target("avx2")))
#define VNNI __attribute__((target("avx512f,avx512bw,avx512vl,avx512vnni")))
#define UNROLLED _Pragma("GCC unroll 8")
#include <immintrin.h>

#ifdef __clang__
#define ADD_PRODUCTS(sum, in, weights) sum = _mm512_dpbusd_epi32(sum, in, weights)
#else /* with the intrinsic, gcc 12 copies every sum twice in each step */
#define ADD_PRODUCTS(sum, in, weights) \
    __asm__("vpdpbusd %2, %1, %0" : "+v"(sum) : "v"(in), "v"(weights))
#endif

static inline int32_t four_inputs(const uint8_t *from) {
    int32_t four;
    memcpy(&four, from, sizeof four);
    return four;
}

AVX2 static void convolve_avx2(const Kernel *kernel, const uint8_t *plane, const int16_t *spots,
                               int count, int stride, Sums *sums) {
    const __m256i ones = _mm256_set1_epi16(1);
    for (int i = 0; i < count; i += 2) {
        __m256i sum[8];
        UNROLLED for (int j = 0; j < 8; j++) sum[j] = _mm256_setzero_si256();
        const __m256i *weights = (const __m256i *)kernel->by_group;
        for (int row = -1; row <= 1; row++)
            for (int k = (row * stride - 1) * CHANNELS, end = k + ROW; k < end;
                 k += 4, weights += 4)
                UNROLLED for (int j = 0; j < 8; j++) {
                    __m256i in =
                        _mm256_set1_epi32(four_inputs(plane + spots[i + j / 4] * CHANNELS + k));
                    __m256i pairs = _mm256_maddubs_epi16(in, _mm256_loadu_si256(weights + j % 4));
                    sum[j] = _mm256_add_epi32(sum[j], _mm256_madd_epi16(pairs, ones));
                }
        UNROLLED for (int j = 0; j < 8; j++) _mm256_storeu_si256((__m256i *)(sums + i) + j, sum[j]);
    }
}

VNNI static void convolve_vnni(const Kernel *kernel, const uint8_t *plane, const int16_t *spots,
                               int count, int stride, Sums *sums) {
    for (int i = 0; i < count; i += BLOCK) {
        __m512i low[BLOCK], high[BLOCK];
        const uint8_t *centre[BLOCK];
        UNROLLED for (int j = 0; j < BLOCK; j++) {
            low[j] = high[j] = _mm512_setzero_si512();
            centre[j] = plane + spots[i + j] * CHANNELS;
        }
        intptr_t k = (-stride - 1) * CHANNELS;
        for (int group = 0, left = ROW; group < GROUPS; group++) {
            __m512i first = _mm512_loadu_si512(kernel->by_group[group][0]),
                    second = _mm512_loadu_si512(kernel->by_group[group][CHANNELS / 2]);
            UNROLLED for (int j = 0; j < BLOCK; j++) {
                __m512i in = _mm512_set1_epi32(four_inputs(centre[j] + k));
                ADD_PRODUCTS(low[j], in, first);
                ADD_PRODUCTS(high[j], in, second);
            }
            k += 4;
            if (!(left -= 4)) k += stride * CHANNELS - ROW, left = ROW;
        }
        UNROLLED for (int j = 0; j < BLOCK; j++) {
            _mm512_storeu_si512(sums[i + j], low[j]);
            _mm512_storeu_si512(sums[i + j] + CHANNELS / 2, high[j]);
        }
    }
}
#endif
