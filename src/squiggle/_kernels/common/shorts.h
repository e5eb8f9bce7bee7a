// Sixteen-bit numbers, a pair in each lane of lanes.h, and sums of their products. They take half the memory of floats,
// and on x86 one instruction multiplies both of a pair. As in lanes.h, only steps on single vectors live here.
#pragma once
#include <string.h>

#include "lanes.h"

// `rounded_pairs` makes lane `l` the pair (first[l], second[l]). `all_pairs` puts the pair at `from` in every lane.
// `pair_bytes` pairs 2 * FLOAT_LANES bytes of `first` with those of `second` likewise, in two vectors.
// `add_pair_products` adds both products in each lane, and wraps round if they pass 32 bits.
#if defined(LANES_PS)
#if defined(__AVX2__)
#define SHORTS_EPI16(name) _mm256_##name##_epi16
#else
#define SHORTS_EPI16(name) _mm_##name##_epi16
#endif
struct shorts { LANES_WHOLES v; };
#if defined(__GNUC__)  // GCC copies a running sum at every step if its type has lanes of another width
typedef unsigned shorts_sums __attribute__((vector_size(sizeof(LANES_WHOLES))));
#define SHORTS_SUMS(v) (shorts_sums)(v)
#define SHORTS_WHOLES(v) (LANES_WHOLES)(v)
#else
typedef LANES_WHOLES shorts_sums;
#define SHORTS_SUMS(v) (v)
#define SHORTS_WHOLES(v) (v)
#endif
struct pair_sums { shorts_sums v; };
LANES_INLINE shorts load_shorts(const void* from) { return shorts{LANES_SI(loadu)((const LANES_WHOLES*)from)}; }
LANES_INLINE void store_shorts(void* to, shorts a) { LANES_SI(storeu)((LANES_WHOLES*)to, a.v); }
LANES_INLINE shorts all_pairs(const void* from) {
    int pair;
    memcpy(&pair, from, sizeof(pair));
    return shorts{LANES_EPI(set1)(pair)};
}
LANES_INLINE shorts rounded_pairs(floats first, floats second) {
    LANES_WHOLES a = LANES_EPI(cvtps)(first.v), b = LANES_EPI(cvtps)(second.v);
    return shorts{LANES_EPI(packs)(LANES_EPI(unpacklo)(a, b), LANES_EPI(unpackhi)(a, b))};
}
LANES_INLINE void pair_bytes(const signed char* first, const signed char* second, shorts* two) {
#if defined(__AVX2__)
    __m128i a = _mm_loadu_si128((const __m128i*)first), b = _mm_loadu_si128((const __m128i*)second);
    two[0].v = _mm256_cvtepi8_epi16(_mm_unpacklo_epi8(a, b));
    two[1].v = _mm256_cvtepi8_epi16(_mm_unpackhi_epi8(a, b));
#else
    __m128i both = _mm_unpacklo_epi8(_mm_loadl_epi64((const __m128i*)first), _mm_loadl_epi64((const __m128i*)second));
    two[0].v = _mm_srai_epi16(_mm_unpacklo_epi8(both, both), 8);
    two[1].v = _mm_srai_epi16(_mm_unpackhi_epi8(both, both), 8);
#endif
}
LANES_INLINE pair_sums no_sums() { return pair_sums{SHORTS_SUMS(LANES_SI(setzero)())}; }
LANES_INLINE pair_sums add_pair_products(pair_sums sums, shorts a, shorts b) {
    return pair_sums{SHORTS_SUMS(LANES_EPI(add)(SHORTS_WHOLES(sums.v), SHORTS_EPI16(madd)(a.v, b.v)))};
}
LANES_INLINE pair_sums operator+(pair_sums a, pair_sums b) {
    return pair_sums{SHORTS_SUMS(LANES_EPI(add)(SHORTS_WHOLES(a.v), SHORTS_WHOLES(b.v)))};
}
LANES_INLINE pair_sums operator-(pair_sums a, pair_sums b) {
    return pair_sums{SHORTS_SUMS(LANES_EPI(sub)(SHORTS_WHOLES(a.v), SHORTS_WHOLES(b.v)))};
}
LANES_INLINE floats sums_as_floats(pair_sums sums) { return as_floats(wholes{SHORTS_WHOLES(sums.v)}); }

#elif defined(LANES_NEON)
struct shorts { int16x8_t v; };
struct pair_sums { int32x4_t low, high; };  // the two of a pair are added only at the end
LANES_INLINE shorts load_shorts(const void* from) { return shorts{vld1q_s16((const int16_t*)from)}; }
LANES_INLINE void store_shorts(void* to, shorts a) { vst1q_s16((int16_t*)to, a.v); }
LANES_INLINE shorts all_pairs(const void* from) {
    int32_t pair;
    memcpy(&pair, from, sizeof(pair));
    return shorts{vreinterpretq_s16_s32(vdupq_n_s32(pair))};
}
LANES_INLINE shorts rounded_pairs(floats first, floats second) {
    int32x4_t a = vcvtnq_s32_f32(first.v), b = vcvtnq_s32_f32(second.v);
    return shorts{vqmovn_high_s32(vqmovn_s32(vzip1q_s32(a, b)), vzip2q_s32(a, b))};
}
LANES_INLINE void pair_bytes(const signed char* first, const signed char* second, shorts* two) {
    int8x8_t a = vld1_s8((const int8_t*)first), b = vld1_s8((const int8_t*)second);
    two[0].v = vmovl_s8(vzip1_s8(a, b));
    two[1].v = vmovl_s8(vzip2_s8(a, b));
}
LANES_INLINE pair_sums no_sums() { return pair_sums{vdupq_n_s32(0), vdupq_n_s32(0)}; }
LANES_INLINE pair_sums add_pair_products(pair_sums sums, shorts a, shorts b) {
    return pair_sums{vmlal_s16(sums.low, vget_low_s16(a.v), vget_low_s16(b.v)), vmlal_high_s16(sums.high, a.v, b.v)};
}
LANES_INLINE pair_sums operator+(pair_sums a, pair_sums b) {
    return pair_sums{vaddq_s32(a.low, b.low), vaddq_s32(a.high, b.high)};
}
LANES_INLINE pair_sums operator-(pair_sums a, pair_sums b) {
    return pair_sums{vsubq_s32(a.low, b.low), vsubq_s32(a.high, b.high)};
}
LANES_INLINE floats sums_as_floats(pair_sums sums) { return as_floats(wholes{vpaddq_s32(sums.low, sums.high)}); }

#else
struct shorts { short first, second; };
struct pair_sums { unsigned v; };
LANES_INLINE shorts load_shorts(const void* from) { shorts a; memcpy(&a, from, sizeof(a)); return a; }
LANES_INLINE void store_shorts(void* to, shorts a) { memcpy(to, &a, sizeof(a)); }
LANES_INLINE shorts all_pairs(const void* from) { return load_shorts(from); }
LANES_INLINE short rounded_short(float a) { return (short)lrintf(fminf(fmaxf(a, -32768), 32767)); }
LANES_INLINE shorts rounded_pairs(floats first, floats second) {
    return shorts{rounded_short(first.v), rounded_short(second.v)};
}
LANES_INLINE void pair_bytes(const signed char* first, const signed char* second, shorts* two) {
    for (int i = 0; i < 2; i++) two[i] = shorts{first[i], second[i]};
}
LANES_INLINE pair_sums no_sums() { return pair_sums{0}; }
LANES_INLINE pair_sums add_pair_products(pair_sums sums, shorts a, shorts b) {
    return pair_sums{sums.v + (unsigned)(a.first * b.first) + (unsigned)(a.second * b.second)};
}
LANES_INLINE pair_sums operator+(pair_sums a, pair_sums b) { return pair_sums{a.v + b.v}; }
LANES_INLINE pair_sums operator-(pair_sums a, pair_sums b) { return pair_sums{a.v - b.v}; }
LANES_INLINE floats sums_as_floats(pair_sums sums) { return floats{(float)(int)sums.v}; }
#endif
