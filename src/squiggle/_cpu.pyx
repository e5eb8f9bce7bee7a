# cython: freethreading_compatible=True
"""Whether the AVX2 build of the core can run here. This module is itself built for the baseline."""

cdef extern from *:
    """
    #if defined(_MSC_VER) && defined(_M_X64) && !defined(_M_ARM64EC)
    #include <immintrin.h>
    #include <intrin.h>
    #define HAS_CPUID 1
    static void read_cpuid(int leaf, unsigned* r) { __cpuidex((int*)r, leaf, 0); }
    static unsigned saved_state(void) { return (unsigned)_xgetbv(0); }
    #elif defined(__x86_64__)
    #include <cpuid.h>
    #define HAS_CPUID 1
    static void read_cpuid(int leaf, unsigned* r) { __cpuid_count(leaf, 0, r[0], r[1], r[2], r[3]); }
    static unsigned saved_state(void) {
        unsigned low, high;
        __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
        return low;
    }
    #else
    #define HAS_CPUID 0
    static void read_cpuid(int leaf, unsigned* r) {}
    static unsigned saved_state(void) { return 0; }
    #endif
    """
    const bint HAS_CPUID
    void read_cpuid(int leaf, unsigned* registers)
    unsigned saved_state()

cdef enum:
    EAX, EBX, ECX

cdef enum:
    FMA_OSXSAVE_AVX = 1 << 12 | 1 << 27 | 1 << 28  # leaf 1, ECX
    BMI1_AVX2_BMI2 = 1 << 3 | 1 << 5 | 1 << 8  # leaf 7, EBX; MSVC's /arch:AVX2 may also use BMI
    XMM_YMM = 0b110  # the registers that the system must save on a context switch


def has_avx2() -> bool:
    cdef unsigned[4] registers
    if not HAS_CPUID:
        return False
    read_cpuid(0, registers)
    if registers[EAX] < 7:
        return False
    read_cpuid(1, registers)
    if registers[ECX] & FMA_OSXSAVE_AVX != FMA_OSXSAVE_AVX or saved_state() & XMM_YMM != XMM_YMM:
        return False
    read_cpuid(7, registers)
    return registers[EBX] & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
