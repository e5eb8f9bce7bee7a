// Eight floats: four of a sequence that is read from its start, and four of it read from its end. Both halves do the
// same work, in one vector on AVX2. As in lanes.h, only steps on single vectors live here.
#pragma once
#include "lanes.h"

enum { FOLDED_PARTS = 8 / FLOAT_LANES };
struct folded { floats part[FOLDED_PARTS]; };

#define FOLDED_EACH(value) folded each; for (int i = 0; i < FOLDED_PARTS; i++) each.part[i] = value; return each;
LANES_INLINE folded all_folded(float x) { FOLDED_EACH(all_floats(x)) }
LANES_INLINE folded load_folded(const float* from) { FOLDED_EACH(load_floats(from + i * FLOAT_LANES)) }
LANES_INLINE folded operator+(folded a, folded b) { FOLDED_EACH(a.part[i] + b.part[i]) }
LANES_INLINE folded operator-(folded a, folded b) { FOLDED_EACH(a.part[i] - b.part[i]) }
LANES_INLINE folded operator*(folded a, folded b) { FOLDED_EACH(a.part[i] * b.part[i]) }
LANES_INLINE folded operator/(folded a, folded b) { FOLDED_EACH(a.part[i] / b.part[i]) }
LANES_INLINE folded root(folded a) { FOLDED_EACH(root(a.part[i])) }
LANES_INLINE folded least(folded a, folded b) { FOLDED_EACH(least(a.part[i], b.part[i])) }
LANES_INLINE folded mul_add(folded a, folded b, folded c) { FOLDED_EACH(mul_add(a.part[i], b.part[i], c.part[i])) }
LANES_INLINE folded rough_root_minus(folded a, folded b) { FOLDED_EACH(rough_root_minus(a.part[i], b.part[i])) }

LANES_INLINE void store(float* to, folded a) {
    for (int i = 0; i < FOLDED_PARTS; i++) store(to + i * FLOAT_LANES, a.part[i]);
}

LANES_INLINE float sum_folded(folded a) {
    for (int i = 1; i < FOLDED_PARTS; i++) a.part[0] = a.part[0] + a.part[i];
    return sum_floats(a.part[0]);
}

LANES_INLINE float smallest(folded a) {
    for (int i = 1; i < FOLDED_PARTS; i++) a.part[0] = least(a.part[0], a.part[i]);
    return smallest(a.part[0]);
}

LANES_INLINE folded both_halves(float a, float b, float c, float d) {
    const float values[] = {a, b, c, d, a, b, c, d};
    return load_folded(values);
}

LANES_INLINE folded halves_of(float front, float back) {
    const float values[] = {front, front, front, front, back, back, back, back};
    return load_folded(values);
}

// In each half, `slid_1` is (a1, a2, a3, b0), `slid_2` and `slid_3` begin further on, `lanes_up` is (a0, a0, a1, a2),
// and `lanes_down` is (a1, a2, a3, a3). `halves_reversed` turns each half round.
#if defined(LANES_PS)
#define FOLDED_PICK(a, b, order) FOLDED_EACH(floats{LANES_PS(shuffle)(a.part[i].v, b.part[i].v, order)})
LANES_INLINE folded slid_2(folded a, folded b) { FOLDED_PICK(a, b, 0x4E) }
LANES_INLINE folded slid_1(folded a, folded b) { folded middle = slid_2(a, b); FOLDED_PICK(a, middle, 0x99) }
LANES_INLINE folded slid_3(folded a, folded b) { folded middle = slid_2(a, b); FOLDED_PICK(middle, b, 0x99) }
LANES_INLINE folded lanes_up(folded a) { FOLDED_PICK(a, a, 0x90) }
LANES_INLINE folded lanes_down(folded a) { FOLDED_PICK(a, a, 0xF9) }
LANES_INLINE folded halves_reversed(folded a) { FOLDED_PICK(a, a, 0x1B) }
#elif defined(LANES_NEON)
#define FOLDED_SLIDE(a, b, by) FOLDED_EACH(floats{vextq_f32(a, b, by)})
LANES_INLINE folded slid_1(folded a, folded b) { FOLDED_SLIDE(a.part[i].v, b.part[i].v, 1) }
LANES_INLINE folded slid_2(folded a, folded b) { FOLDED_SLIDE(a.part[i].v, b.part[i].v, 2) }
LANES_INLINE folded slid_3(folded a, folded b) { FOLDED_SLIDE(a.part[i].v, b.part[i].v, 3) }
LANES_INLINE folded lanes_up(folded a) { FOLDED_SLIDE(vdupq_laneq_f32(a.part[i].v, 0), a.part[i].v, 3) }
LANES_INLINE folded lanes_down(folded a) { FOLDED_SLIDE(a.part[i].v, vdupq_laneq_f32(a.part[i].v, 3), 1) }
LANES_INLINE folded halves_reversed(folded a) { FOLDED_SLIDE(vrev64q_f32(a.part[i].v), vrev64q_f32(a.part[i].v), 2) }
#else
#define FOLDED_SLIDE(by) FOLDED_EACH(i % 4 + by < 4 ? a.part[(i + by) % 8] : b.part[(i + by + 4) % 8])
LANES_INLINE folded slid_1(folded a, folded b) { FOLDED_SLIDE(1) }
LANES_INLINE folded slid_2(folded a, folded b) { FOLDED_SLIDE(2) }
LANES_INLINE folded slid_3(folded a, folded b) { FOLDED_SLIDE(3) }
LANES_INLINE folded lanes_up(folded a) { FOLDED_EACH(a.part[i - (i % 4 > 0)]) }
LANES_INLINE folded lanes_down(folded a) { FOLDED_EACH(a.part[i + (i % 4 < 3)]) }
LANES_INLINE folded halves_reversed(folded a) { FOLDED_EACH(a.part[i ^ 3]) }
#endif

// In each half, lane `l` of `four[i]` and lane `i` of `four[l]` change places.
LANES_INLINE void turn_fours(folded* four) {
#if defined(LANES_PS) || defined(LANES_NEON)
    for (int i = 0; i < FOLDED_PARTS; i++)
        turn_fours(four[0].part[i], four[1].part[i], four[2].part[i], four[3].part[i]);
#else
    const folded was[] = {four[0], four[1], four[2], four[3]};
    for (int i = 0; i < 32; i++) four[i / 8].part[i % 8] = was[i % 4].part[(i & 4) + i / 8];
#endif
}

// `load_ends` takes the four floats from `front` on, and the four from `back` backwards. `store_ends` puts them there.
#if defined(LANES_PS) && defined(__AVX2__)
LANES_INLINE __m256 back_reversed(__m256 v) {
    return _mm256_permutevar_ps(v, _mm256_setr_epi32(0, 1, 2, 3, 3, 2, 1, 0));
}
LANES_INLINE folded halves_swapped(folded a) { return folded{{{_mm256_permute2f128_ps(a.part[0].v, a.part[0].v, 1)}}}; }
LANES_INLINE folded load_ends(const float* front, const float* back) {
    const float* rows[] = {front, 0, 0, 0, back - 3};
    return folded{{{back_reversed(two_rows(rows, 0, 0))}}};
}
LANES_INLINE void store_ends(float* front, float* back, folded a) {
    _mm_storeu_ps(front, _mm256_castps256_ps128(a.part[0].v));
    _mm_storeu_ps(back - 3, _mm256_extractf128_ps(back_reversed(a.part[0].v), 1));
}
#else
enum { HALF_PARTS = FOLDED_PARTS / 2 };
LANES_INLINE folded halves_swapped(folded a) { FOLDED_EACH(a.part[i ^ HALF_PARTS]) }
LANES_INLINE folded back_reversed(folded a) { FOLDED_EACH((i < HALF_PARTS ? a : halves_reversed(a)).part[i]) }
LANES_INLINE folded load_ends(const float* front, const float* back) {
    folded a;
    for (int i = 0; i < HALF_PARTS; i++) {
        a.part[i] = load_floats(front + i * FLOAT_LANES);
        a.part[HALF_PARTS + i] = load_floats(back - 3 + i * FLOAT_LANES);
    }
    return back_reversed(a);
}
LANES_INLINE void store_ends(float* front, float* back, folded a) {
    a = back_reversed(a);
    for (int i = 0; i < HALF_PARTS; i++) {
        store(front + i * FLOAT_LANES, a.part[i]);
        store(back - 3 + i * FLOAT_LANES, a.part[HALF_PARTS + i]);
    }
}
#endif
