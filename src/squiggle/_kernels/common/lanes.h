// The processor's widest vectors of floats and of doubles, behind one set of names.
// Only steps on single vectors live here: the loops are in the .pxd files.
#pragma once
#include <math.h>

#if defined(_MSC_VER)
#include <intrin.h>
#pragma fp_contract(off)  // on by default before Visual Studio 2022
#define LANES_INLINE static __forceinline
LANES_INLINE int first_lane(int bits) { unsigned long lane; _BitScanForward(&lane, bits); return (int)lane; }
#else
#define LANES_INLINE static inline __attribute__((always_inline))
LANES_INLINE int first_lane(int bits) { return __builtin_ctz(bits); }
#endif

// `below` gives one bit a lane, lane 0 lowest. `if_below(a, b, x)` is `a < b ? x : 0`.
#define LANES_TYPE(T, S, native, SET, LOAD, STORE, ADD, SUB, MUL, DIV, MIN, MAX, SQRT)            \
    struct T { native v; };                                                                       \
    LANES_INLINE T all_##T(S x) { return T{SET(x)}; }                                             \
    LANES_INLINE T load_##T(const S* from) { return T{LOAD(from)}; }                              \
    LANES_INLINE void store(S* to, T a) { STORE(to, a.v); }                                       \
    LANES_INLINE T operator+(T a, T b) { return T{ADD(a.v, b.v)}; }                               \
    LANES_INLINE T operator-(T a, T b) { return T{SUB(a.v, b.v)}; }                               \
    LANES_INLINE T operator*(T a, T b) { return T{MUL(a.v, b.v)}; }                               \
    LANES_INLINE T operator/(T a, T b) { return T{DIV(a.v, b.v)}; }                               \
    LANES_INLINE T least(T a, T b) { return T{MIN(a.v, b.v)}; }                                   \
    LANES_INLINE T most(T a, T b) { return T{MAX(a.v, b.v)}; }                                    \
    LANES_INLINE T root(T a) { return T{SQRT(a.v)}; }

#define LANES_X86(T, S, native, P, X)                                                             \
    LANES_TYPE(T, S, native, P##set1##X, P##loadu##X, P##storeu##X, P##add##X, P##sub##X,         \
               P##mul##X, P##div##X, P##min##X, P##max##X, P##sqrt##X)                            \
    LANES_INLINE T magnitude(T a) { return T{P##andnot##X(P##set1##X((S)-0.0), a.v)}; }           \
    LANES_INLINE int below(T a, T b) { return P##movemask##X(LESS##X(a.v, b.v)); }                \
    LANES_INLINE T if_below(T a, T b, T x) { return T{P##and##X(LESS##X(a.v, b.v), x.v)}; }

#if defined(__AVX2__) && !defined(SQUIGGLE_SCALAR)
#include <immintrin.h>
#define LANES_NAME "avx2"
enum { FLOAT_LANES = 8, DOUBLE_LANES = 4 };
#define LESS_ps(a, b) _mm256_cmp_ps(a, b, _CMP_LT_OQ)
#define LESS_pd(a, b) _mm256_cmp_pd(a, b, _CMP_LT_OQ)
LANES_X86(floats, float, __m256, _mm256_, _ps)
LANES_X86(doubles, double, __m256d, _mm256_, _pd)
LANES_INLINE floats mul_add(floats a, floats b, floats c) { return floats{_mm256_fmadd_ps(a.v, b.v, c.v)}; }
LANES_INLINE __m256 two_rows(const float* const* rows, int row, int at) {
    return _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(rows[row] + at)),
                                _mm_loadu_ps(rows[row + 4] + at), 1);
}
#define LANES_ROW two_rows
#define LANES_HALVE(op, v) _mm_##op##_ps(_mm256_castps256_ps128(v), _mm256_extractf128_ps(v, 1))
#define LANES_PS(name) _mm256_##name##_ps

#elif (defined(__SSE2__) || (defined(_M_X64) && !defined(_M_ARM64EC))) && !defined(SQUIGGLE_SCALAR)
#include <emmintrin.h>
#define LANES_NAME "sse2"
enum { FLOAT_LANES = 4, DOUBLE_LANES = 2 };
#define LESS_ps _mm_cmplt_ps
#define LESS_pd _mm_cmplt_pd
LANES_X86(floats, float, __m128, _mm_, _ps)
LANES_X86(doubles, double, __m128d, _mm_, _pd)
LANES_INLINE floats mul_add(floats a, floats b, floats c) { return a * b + c; }
#define LANES_ROW(rows, row, at) _mm_loadu_ps(rows[row] + at)
#define LANES_HALVE(op, v) (v)
#define LANES_PS(name) _mm_##name##_ps

#elif (defined(__aarch64__) || defined(_M_ARM64)) && !defined(SQUIGGLE_SCALAR)
#include <arm_neon.h>
#define LANES_NAME "neon"
enum { FLOAT_LANES = 4, DOUBLE_LANES = 2 };
#define LANES_NEON(T, S, native, F, U)                                                            \
    LANES_TYPE(T, S, native, vdupq_n##F, vld1q##F, vst1q##F, vaddq##F, vsubq##F, vmulq##F,        \
               vdivq##F, vminq##F, vmaxq##F, vsqrtq##F)                                           \
    LANES_INLINE T magnitude(T a) { return T{vabsq##F(a.v)}; }                                    \
    LANES_INLINE T if_below(T a, T b, T x) { return T{vbslq##F(vcltq##F(a.v, b.v), x.v, vdupq_n##F(0))}; } \
    LANES_INLINE int below(T a, T b) { return (int)vaddvq##U(vandq##U(vcltq##F(a.v, b.v), vld1q##U(lane_bits##U))); }
static const uint32_t lane_bits_u32[] = {1, 2, 4, 8};
static const uint64_t lane_bits_u64[] = {1, 2};
#define LANES_ROW(rows, row, at) vld1q_f32(rows[row] + at)
LANES_NEON(floats, float, float32x4_t, _f32, _u32)
LANES_NEON(doubles, double, float64x2_t, _f64, _u64)
LANES_INLINE floats mul_add(floats a, floats b, floats c) { return floats{vfmaq_f32(c.v, a.v, b.v)}; }

#else
#define LANES_NAME "scalar"
enum { FLOAT_LANES = 1, DOUBLE_LANES = 1 };
#define ONE_LOAD(from) *(from)
#define ONE_STORE(to, a) *(to) = (a)
#define ONE_ADD(a, b) (a) + (b)
#define ONE_SUB(a, b) (a) - (b)
#define ONE_MUL(a, b) (a) * (b)
#define ONE_DIV(a, b) (a) / (b)
#define ONE_MIN(a, b) (a) < (b) ? (a) : (b)
#define ONE_MAX(a, b) (a) > (b) ? (a) : (b)
#define LANES_ONE(T, S)                                                                           \
    LANES_TYPE(T, S, S, , ONE_LOAD, ONE_STORE, ONE_ADD, ONE_SUB, ONE_MUL, ONE_DIV, ONE_MIN, ONE_MAX, (S)sqrt) \
    LANES_INLINE T magnitude(T a) { return T{(S)fabs(a.v)}; }                                     \
    LANES_INLINE int below(T a, T b) { return a.v < b.v; }                                        \
    LANES_INLINE T if_below(T a, T b, T x) { return T{a.v < b.v ? x.v : 0}; }
LANES_ONE(floats, float)
LANES_ONE(doubles, double)
LANES_INLINE floats mul_add(floats a, floats b, floats c) { return a * b + c; }
#endif

// `1 / root(a)` and `root(a) - b` for `a` above 0, good to about 1 part in 3,000. On x86 that is several times quicker.
#if defined(LANES_PS)
LANES_INLINE floats rough_inverse_root(floats a) { return floats{LANES_PS(rsqrt)(a.v)}; }
LANES_INLINE floats rough_root_minus(floats a, floats b) { return mul_add(a, rough_inverse_root(a), all_floats(0) - b); }
#else
LANES_INLINE floats rough_inverse_root(floats a) { return all_floats(1) / root(a); }
LANES_INLINE floats rough_root_minus(floats a, floats b) { return root(a) - b; }
#endif

// Transpose four vectors, within each group of four lanes.
#if defined(LANES_PS)
LANES_INLINE void turn_fours(floats& a, floats& b, floats& c, floats& d) {
    floats ab0{LANES_PS(unpacklo)(a.v, b.v)}, ab1{LANES_PS(unpackhi)(a.v, b.v)};
    floats cd0{LANES_PS(unpacklo)(c.v, d.v)}, cd1{LANES_PS(unpackhi)(c.v, d.v)};
    a.v = LANES_PS(shuffle)(ab0.v, cd0.v, 0x44);
    b.v = LANES_PS(shuffle)(ab0.v, cd0.v, 0xEE);
    c.v = LANES_PS(shuffle)(ab1.v, cd1.v, 0x44);
    d.v = LANES_PS(shuffle)(ab1.v, cd1.v, 0xEE);
}
#elif defined(LANES_NEON)
LANES_INLINE void turn_fours(floats& a, floats& b, floats& c, floats& d) {
    float32x4_t ac0 = vzip1q_f32(a.v, c.v), ac1 = vzip2q_f32(a.v, c.v);
    float32x4_t bd0 = vzip1q_f32(b.v, d.v), bd1 = vzip2q_f32(b.v, d.v);
    a.v = vzip1q_f32(ac0, bd0);
    b.v = vzip2q_f32(ac0, bd0);
    c.v = vzip1q_f32(ac1, bd1);
    d.v = vzip2q_f32(ac1, bd1);
}
#endif

// Lane `l` of `to[i]` becomes `rows[l][at + i]`, for `i` below 4.
LANES_INLINE void load_across(const float* const* rows, int at, floats* to) {
#if defined(LANES_PS) || defined(LANES_NEON)
    for (int i = 0; i < 4; i++) to[i] = floats{LANES_ROW(rows, i, at)};
    turn_fours(to[0], to[1], to[2], to[3]);
#else
    for (int i = 0; i < 4; i++) to[i] = load_floats(rows[0] + at + i);
#endif
}

static const float LANE_NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7};

// The sum, the least and the most of a vector's lanes.
#if defined(LANES_PS)
#define LANES_FOLD(name, op, neon)                                                                \
    LANES_INLINE float name(floats a) {                                                           \
        __m128 four = LANES_HALVE(op, a.v), two = _mm_##op##_ps(four, _mm_movehl_ps(four, four)); \
        return _mm_cvtss_f32(_mm_##op##_ss(two, _mm_shuffle_ps(two, two, 1)));                    \
    }
#elif defined(LANES_NEON)
#define LANES_FOLD(name, op, neon) LANES_INLINE float name(floats a) { return neon(a.v); }
#else
#define LANES_FOLD(name, op, neon) LANES_INLINE float name(floats a) { return a.v; }
#endif
LANES_FOLD(sum_floats, add, vaddvq_f32)
LANES_FOLD(smallest, min, vminvq_f32)
LANES_FOLD(greatest, max, vmaxvq_f32)

// Each lane becomes the sum of itself and those before it.
LANES_INLINE floats running_sums(floats a) {
#if defined(LANES_PS)
    floats zero = all_floats(0), pairs{LANES_PS(shuffle)(zero.v, a.v, 0x40)};  // 0, 0, a0, a1
    a = a + floats{LANES_PS(shuffle)(pairs.v, a.v, 0x98)};                     // 0, a0, a1, a2
    a = a + floats{LANES_PS(shuffle)(zero.v, a.v, 0x40)};
#if defined(__AVX2__)
    __m256 ends = _mm256_permute_ps(a.v, 0xFF);
    a = a + floats{_mm256_permute2f128_ps(ends, ends, 0x08)};
#endif
#elif defined(LANES_NEON)
    a = a + floats{vextq_f32(vdupq_n_f32(0), a.v, 3)};
    a = a + floats{vextq_f32(vdupq_n_f32(0), a.v, 2)};
#endif
    return a;
}

LANES_INLINE floats all_last(floats a) {
#if defined(LANES_PS) && defined(__AVX2__)
    __m256 ends = _mm256_permute_ps(a.v, 0xFF);
    return floats{_mm256_permute2f128_ps(ends, ends, 0x11)};
#elif defined(LANES_PS)
    return floats{_mm_shuffle_ps(a.v, a.v, 0xFF)};
#elif defined(LANES_NEON)
    return floats{vdupq_laneq_f32(a.v, 3)};
#else
    return a;
#endif
}

LANES_INLINE float last_lane(floats a) {
    float lanes[FLOAT_LANES];
    store(lanes, a);
    return lanes[FLOAT_LANES - 1];
}

// `first` and `second` as one row of pairs, read from one pair short of `second`. Not for vectors of a single lane.
LANES_INLINE doubles pair_before(doubles first, doubles second) {
#if defined(LANES_PS) && defined(__AVX2__)
    return doubles{_mm256_permute2f128_pd(first.v, second.v, 0x21)};
#else
    return first;
#endif
}

// Every lane becomes this one.
LANES_INLINE doubles all_of_lane(doubles a, int lane) {
#if defined(LANES_PS) && defined(__AVX2__)
    __m256i halves = _mm256_set1_epi64x(0x200000002LL * lane + 0x100000000LL);  // the floats 2 * lane and the next
    return doubles{_mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(a.v), halves))};
#else
    double lanes[DOUBLE_LANES];
    store(lanes, a);
    return all_doubles(lanes[lane]);
#endif
}

LANES_INLINE double first_double(doubles a) {
    double lanes[DOUBLE_LANES];
    store(lanes, a);
    return lanes[0];
}

// DOUBLE_LANES pairs of doubles, as a vector of their x and one of their y.
LANES_INLINE void split_pairs(const double* pairs, doubles* x, doubles* y) {
#if defined(LANES_PS) && defined(__AVX2__)
    __m256d even = _mm256_setr_m128d(_mm_loadu_pd(pairs), _mm_loadu_pd(pairs + 4));
    __m256d odd = _mm256_setr_m128d(_mm_loadu_pd(pairs + 2), _mm_loadu_pd(pairs + 6));
    x->v = _mm256_unpacklo_pd(even, odd);
    y->v = _mm256_unpackhi_pd(even, odd);
#else
    double xs[DOUBLE_LANES], ys[DOUBLE_LANES];
    for (int lane = 0; lane < DOUBLE_LANES; lane++) {
        xs[lane] = pairs[2 * lane];
        ys[lane] = pairs[2 * lane + 1];
    }
    *x = load_doubles(xs);
    *y = load_doubles(ys);
#endif
}

// FLOAT_LANES pairs of doubles, less `x0` and `y0`, as a vector of their x and one of their y.
LANES_INLINE void load_pairs(const double* pairs, double x0, double y0, floats* x, floats* y) {
#if defined(LANES_PS) && defined(__AVX2__)
    __m256d origin = _mm256_setr_pd(x0, y0, x0, y0);
#define LANES_TWO(at) _mm256_cvtpd_ps(_mm256_sub_pd(_mm256_loadu_pd(pairs + at), origin))
    __m256 a = _mm256_setr_m128(LANES_TWO(0), LANES_TWO(8)), b = _mm256_setr_m128(LANES_TWO(4), LANES_TWO(12));
    x->v = _mm256_shuffle_ps(a, b, 0x88);
    y->v = _mm256_shuffle_ps(a, b, 0xDD);
#else
    float xs[FLOAT_LANES], ys[FLOAT_LANES];
    for (int lane = 0; lane < FLOAT_LANES; lane++) {
        xs[lane] = (float)(pairs[2 * lane] - x0);
        ys[lane] = (float)(pairs[2 * lane + 1] - y0);
    }
    *x = load_floats(xs);
    *y = load_floats(ys);
#endif
}

// A whole number in each lane. `whole_part` must fit, and `count_below` adds 1 where `a < b`.
#if defined(LANES_PS)
#if defined(__AVX2__)
#define LANES_WHOLES __m256i
#define LANES_EPI(name) _mm256_##name##_epi32
#define LANES_SI(name) _mm256_##name##_si256
#else
#define LANES_WHOLES __m128i
#define LANES_EPI(name) _mm_##name##_epi32
#define LANES_SI(name) _mm_##name##_si128
#endif
struct wholes { LANES_WHOLES v; };
LANES_INLINE wholes whole_part(floats a) { return wholes{LANES_EPI(cvttps)(a.v)}; }
LANES_INLINE floats as_floats(wholes a) { return floats{LANES_PS(cvtepi32)(a.v)}; }
LANES_INLINE void store_wholes(int* to, wholes a) { LANES_SI(storeu)((LANES_WHOLES*)to, a.v); }
LANES_INLINE wholes count_below(floats a, floats b, wholes count) {
    return wholes{LANES_EPI(sub)(count.v, LANES_SI(castps)(LESS_ps(a.v, b.v)))};
}
#elif defined(LANES_NEON)
struct wholes { int32x4_t v; };
LANES_INLINE wholes whole_part(floats a) { return wholes{vcvtq_s32_f32(a.v)}; }
LANES_INLINE floats as_floats(wholes a) { return floats{vcvtq_f32_s32(a.v)}; }
LANES_INLINE void store_wholes(int* to, wholes a) { vst1q_s32(to, a.v); }
LANES_INLINE wholes count_below(floats a, floats b, wholes count) {
    return wholes{vsubq_s32(count.v, vreinterpretq_s32_u32(vcltq_f32(a.v, b.v)))};
}
#else
struct wholes { int v; };
LANES_INLINE wholes whole_part(floats a) { return wholes{(int)a.v}; }
LANES_INLINE floats as_floats(wholes a) { return floats{(float)a.v}; }
LANES_INLINE void store_wholes(int* to, wholes a) { *to = a.v; }
LANES_INLINE wholes count_below(floats a, floats b, wholes count) { return wholes{count.v + (a.v < b.v)}; }
#endif

// Start fetching memory that will soon be read. It never faults.
LANES_INLINE void fetch_soon(const void* address) {
#if defined(LANES_PS)
    _mm_prefetch((const char*)address, _MM_HINT_T0);
#elif !defined(_MSC_VER)
    __builtin_prefetch(address);
#endif
}
