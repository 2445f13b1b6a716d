/* One 3x3 layer over the spots in view, for each instruction set. It belongs to network.c.
 * `count` is a whole number of blocks. All give the same sums, since none can overflow. */

#include "lanes.h"
#include "processor.h"

enum { BLOCK = 8, GROUPS = TAPS / 4, ROW = 3 * CHANNELS };

typedef union {
    int16_t by_output[CHANNELS][TAPS];
    int8_t by_group[GROUPS][CHANNELS][4]; /* four inputs for each lane */
} Kernel;

LOOP int32_t four_inputs(const uint8_t *from) {
    int32_t four;
    memcpy(&four, from, sizeof four);
    return four;
}

#define UNROLLED _Pragma("GCC unroll 16")

/* Most groups of four inputs are all zero, and are skipped. This lists the others of each spot. */
typedef struct {
    uint64_t groups[MAX_SPOTS]; /* a byte for each, from 0 to 7 */
    uint8_t count[MAX_SPOTS];
    int offset[GROUPS]; /* where a group of the window lies in the plane, from the spot's own */
} Active;

LOOP void find_active(const uint8_t *plane, const int16_t *spots, int count, int stride,
                      Active *a) {
    memset(a->count, 0, sizeof a->count);
    for (int group = 0; group < GROUPS; group++)
        a->offset[group] =
            ((group / (ROW / 4) - 1) * stride - 1) * CHANNELS + group % (ROW / 4) * 4;
    for (int i = 0; i < count; i++) {
        uint8_t *groups = (uint8_t *)&a->groups[spots[i]];
        int found = 0;
        UNROLLED for (int group = 0; group < CHANNELS / 4; group++) {
            groups[found] = (uint8_t)group;
            found += four_inputs(plane + spots[i] * CHANNELS + 4 * group) != 0;
        }
        a->count[spots[i]] = (uint8_t)found;
    }
}

/* Writes the active groups of a spot's 3x3 window, and returns how many. The rest is junk. */
LOOP int list_window(const Active *a, int spot, int stride, uint8_t list[GROUPS]) {
    int count = 0;
    UNROLLED for (int tap = 0; tap < 9; tap++) {
        int from = spot + (tap / 3 - 1) * stride + tap % 3 - 1;
        uint64_t groups = a->groups[from] + 0x0808080808080808u * (uint64_t)tap;
        memcpy(list + count, &groups, sizeof groups);
        count += a->count[from];
    }
    return count;
}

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
#include <immintrin.h>

#ifdef __clang__
#define ADD_PRODUCTS(sum, in, weights) sum = _mm512_dpbusd_epi32(sum, in, weights)
#else /* with the intrinsic, gcc 12 copies every sum twice in each step */
#define ADD_PRODUCTS(sum, in, weights) \
    __asm__("vpdpbusd %2, %1, %0" : "+v"(sum) : "v"(in), "v"(weights))
#endif

AVX2 static void convolve_avx2(const Kernel *kernel, const uint8_t *plane, const int16_t *spots,
                               int count, int stride, Sums *sums) {
    const __m256i ones = _mm256_set1_epi16(1);
    Active active;
    find_active(plane, spots, count, stride, &active);
    for (int i = 0; i < count; i++) {
        uint8_t list[GROUPS];
        const uint8_t *centre = plane + spots[i] * CHANNELS;
        __m256i sum[4];
        UNROLLED for (int j = 0; j < 4; j++) sum[j] = _mm256_setzero_si256();
        int k = list_window(&active, spots[i], stride, list);
        while (k--) {
            const __m256i *weights = (const __m256i *)kernel->by_group[list[k]];
            __m256i in = _mm256_set1_epi32(four_inputs(centre + active.offset[list[k]]));
            for (int j = 0; j < 4; j++)
                sum[j] = _mm256_add_epi32(
                    sum[j], _mm256_madd_epi16(_mm256_maddubs_epi16(in, weights[j]), ones));
        }
        UNROLLED for (int j = 0; j < 4; j++) _mm256_storeu_si256((__m256i *)sums[i] + j, sum[j]);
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
        /* With one loop over all the groups, gcc 12 spills sums and takes twice as long. */
        const __m512i *weights = (const __m512i *)kernel->by_group;
        for (intptr_t row = -1; row <= 1; row++) {
            intptr_t first = (row * stride - 1) * CHANNELS;
            for (intptr_t k = first; k != first + ROW; k += 4, weights += 2)
                UNROLLED for (int j = 0; j < BLOCK; j++) {
                    __m512i in = _mm512_set1_epi32(four_inputs(centre[j] + k));
                    ADD_PRODUCTS(low[j], in, weights[0]);
                    ADD_PRODUCTS(high[j], in, weights[1]);
                }
        }
        UNROLLED for (int j = 0; j < BLOCK; j++) {
            _mm512_storeu_si512(sums[i + j], low[j]);
            _mm512_storeu_si512(sums[i + j] + CHANNELS / 2, high[j]);
        }
    }
}
#endif

#ifdef ARM_SETS
#include <arm_neon.h>

/* Adds to each of four sums the products of its four weights with the inputs. */
LOOP int32x4_t add_products(int32x4_t sum, int8x16_t in, int8x16_t weights) {
#ifdef __ARM_FEATURE_DOTPROD /* as on all of Apple's processors */
    return vdotq_s32(sum, in, weights);
#else
    int16x8_t low = vmull_s8(vget_low_s8(in), vget_low_s8(weights));
    return vpadalq_s16(sum, vpaddq_s16(low, vmull_high_s8(in, weights)));
#endif
}

static void convolve_neon(const Kernel *kernel, const uint8_t *plane, const int16_t *spots,
                          int count, int stride, Sums *sums) {
    Active active;
    find_active(plane, spots, count, stride, &active);
    for (int i = 0; i < count; i++) {
        uint8_t list[GROUPS];
        const uint8_t *centre = plane + spots[i] * CHANNELS;
        int32x4_t sum[8];
        UNROLLED for (int j = 0; j < 8; j++) sum[j] = vdupq_n_s32(0);
        int k = list_window(&active, spots[i], stride, list);
        while (k--) {
            int32x4_t in = vdupq_n_s32(four_inputs(centre + active.offset[list[k]]));
            _Pragma("GCC unroll 8") for (int j = 0; j < 8; j++) sum[j] =
                add_products(/* no input is above 127 */
                             sum[j], vreinterpretq_s8_s32(in),
                             vld1q_s8(kernel->by_group[list[k]][4 * j]));
        }
        UNROLLED for (int j = 0; j < 8; j++) vst1q_s32(sums[i] + 4 * j, sum[j]);
    }
}
#endif
