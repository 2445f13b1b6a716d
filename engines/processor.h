/* What the processor can do. The compilers' own test needs a library that not every system has. */
#ifndef GOCONNECT_PROCESSOR_H
#define GOCONNECT_PROCESSOR_H

#if defined(__GNUC__) && defined(__x86_64__)
#define X86_SETS
#include <cpuid.h>
#include <stdbool.h>

typedef struct {
    bool avx2, avx512, vnni;
} Processor;

/* An instruction set counts only if the operating system also saves its registers. */
static inline Processor processor(void) {
    enum { WIDE_REGISTERS = 0x06, WIDEST_REGISTERS = 0xE6 };
    const unsigned avx512 = bit_AVX512F | bit_AVX512BW | bit_AVX512VL;
    unsigned a, b, c, d, saved;
    Processor found = {false, false, false};
    if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE)) return found;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!__get_cpuid_count(7, 0, &a, &b, &c, &d)) return found;
    found.avx2 = (saved & WIDE_REGISTERS) == WIDE_REGISTERS && (b & bit_AVX2);
    found.avx512 = (saved & WIDEST_REGISTERS) == WIDEST_REGISTERS && (b & avx512) == avx512;
    found.vnni = found.avx512 && (c & bit_AVX512VNNI);
    return found;
}
#endif

#if defined(__GNUC__) && defined(__aarch64__)
#define ARM_SETS /* every such processor has NEON */
#endif

#endif
