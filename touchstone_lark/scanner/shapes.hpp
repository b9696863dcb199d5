// A shortcut for processors with AVX2. A file spells its numbers in a few shapes, such as
// -0.000e+00. Once numbers.hpp has taken a word, all others of that shape need no more parsing.
#pragma once

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32) && !defined(TOUCHSTONE_PORTABLE)
#define TOUCHSTONE_AVX2 __attribute__((target("avx2,bmi,bmi2")))

#include <immintrin.h>

#include "buffer.hpp"
#include "numbers.hpp"

namespace touchstone {

inline bool has_avx2() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2");
}

class Shapes {
public:
    // This many bytes are read from the start of a word.
    static constexpr int64_t window = 32;

    TOUCHSTONE_AVX2 Shapes(const char* end, int64_t shift)
        : stop_(end - window),
          shift_(shift),
          first_in_word_(_mm256_set1_epi8('!' + 1)),
          low_bits_(_mm256_set1_epi8(0x0F)),
          zero_to_least_(_mm256_set1_epi8(0x80 - '0')),
          nine_(_mm256_set1_epi8(9 - 0x80)) {}

    // Takes words from `p` on. It stops at the line's end or comment at the latest.
    TOUCHSTONE_AVX2 const char* take_numbers(const char* p, Buffer<double>& values) {
        const char* const stop = stop_ - p > 1024 ? p + 1024 : stop_;
        double* out = values.room(512);  // A number and its space take two bytes or more.
        while (p < stop) {
            const __m256i bytes = load(p);
            const __m256i separators = _mm256_cmpgt_epi8(first_in_word_, bytes);
            const __m256i others = _mm256_cmpgt_epi8(_mm256_add_epi8(bytes, zero_to_least_), nine_);
            const __m256i digits = _mm256_andnot_si256(others, bytes & low_bits_);
            const __m256i pattern = separators | (bytes ^ digits);
            const uint32_t word = _blsmsk_u32(bits(separators));  // With the byte after it.
            const uint64_t length = _tzcnt_u32(bits(separators));

            // Bit 1 tells a plus or a point from a minus or an E.
            const uint32_t key = (bits(others) + 2 * bits(_mm256_slli_epi16(pattern, 6))) & word;
            Shape& shape = shapes_[key * 0x9E3779B1 >> 24];
            if (rarely(word & ~bits(_mm256_cmpeq_epi8(pattern, load(shape.pattern))))) {
                if (length == 0 || length == window || !learn(p, p + length, shape)) break;
                continue;
            }

            const int64_t power = power_of(p, shape);
            const uint64_t integer = integer_of(_mm256_shuffle_epi8(digits, load(shape.places)));
            const uint32_t too_large = bits(_mm256_cmpgt_epi8(digits, load(shape.largest)));
            const uint32_t spaces = spaces_in(bytes);
            if (rarely(too_large || !is_easy(power))) {
                if (shift_ || !convert_quickly(p + (*p == '+'), p + length, *out)) break;
            } else {
                *out = shape.sign * easy_value(integer, power);
            }
            if (!(spaces & word)) {
                if (ends_numbers(p[length])) ++out, p += length;
                break;
            }
            ++out;
            p += _tzcnt_u32(~(spaces | word));
        }
        values.claim_up_to(out);
        return p;
    }

    // These two go no further than the end of the spaces or of the word, and may stop short of it.
    TOUCHSTONE_AVX2 const char* skip_spaces(const char* p) const {
        return p < stop_ ? p + _tzcnt_u32(~spaces_in(load(p))) : p;
    }

    TOUCHSTONE_AVX2 const char* skip_word(const char* p) const {
        return p < stop_ ? p + _tzcnt_u32(bits(_mm256_cmpgt_epi8(first_in_word_, load(p)))) : p;
    }

private:
    struct alignas(window) Shape {
        char pattern[window];    // The word with 0 for each digit, and then a byte of all ones.
        uint8_t places[window];  // Where its last 16 digits are, in each half of the window.
        char largest[window];    // With a digit above these, the value is no easy one.
        uint16_t last_two;       // Where the exponent's last two bytes are.
        uint16_t exponent;       // A mask for the digits in them.
        int64_t exponent_sign, power;
        double sign;
    };

    // False, with the shape as it was, if the word is no plain number.
    TOUCHSTONE_APART bool learn(const char* word, const char* end, Shape& shape) const {
        const char* const first = word + (*word == '-' || *word == '+');
        int64_t fortran_words = 0;
        if (!is_digit(*first) && *first != '.') return false;
        if (read_magnitude(first, end, {window, false, 0}, fortran_words).end != end) return false;

        shape = {{}, {}, {}, 0, 0, 1, shift_, *word == '-' ? -1.0 : 1.0};
        std::memset(shape.places, 0x80, window);  // A shuffle gives 0 for this.
        std::memset(shape.largest, 9, window);
        const int length = static_cast<int>(end - word);
        shape.pattern[length] = '\xFF';
        int mark = 0, taken = 0;
        while (mark < length && (word[mark] | 0x20) != 'e') ++mark;
        for (int i = length - 1; i >= 0; --i) {
            shape.pattern[i] = is_digit(word[i]) ? '0' : word[i];
            if (!is_digit(word[i])) {
                if (word[i] == '.') shape.power += i + 1 - mark;
                if (word[i] == '-' && i > mark) shape.exponent_sign = -1;
            } else if (i > mark && i >= length - 2) {
                shape.last_two = static_cast<uint16_t>(length - 2);
                shape.exponent |= i == length - 1 ? 0x0F00 : 0x000F;
            } else if (i < mark && taken < 16) {
                shape.places[(i & 16) + 15 - taken++] = static_cast<uint8_t>(i & 15);
                if (taken == 16) shape.largest[i] = 8;  // 9e15 is just below 2^53.
            } else {
                shape.largest[i] = 0;  // It is left out.
            }
        }
        return true;
    }

    static int64_t power_of(const char* word, const Shape& shape) {
        uint16_t last_two;
        std::memcpy(&last_two, word + shape.last_two, 2);
        const auto exponent = static_cast<uint8_t>((last_two & shape.exponent) * 0x0A01 >> 8);
        return shape.power + shape.exponent_sign * exponent;
    }

    static bool rarely(bool holds) { return __builtin_expect(holds, 0); }

    TOUCHSTONE_AVX2 static __m256i load(const void* p) {
        return _mm256_loadu_si256(static_cast<const __m256i*>(p));
    }

    TOUCHSTONE_AVX2 static uint32_t bits(__m256i flags) {
        return static_cast<uint32_t>(_mm256_movemask_epi8(flags));
    }

    TOUCHSTONE_AVX2 static uint32_t spaces_in(__m256i bytes) {
        // Each kind of space stands at the index of its own low four bits.
        const __m256i kinds = _mm256_broadcastsi128_si256(
            _mm_setr_epi8(' ', 0, 0, 0, 0, 0, 0, 0, 0, '\t', 0, 0, 0, '\r', 0, 0));
        return bits(_mm256_cmpeq_epi8(bytes, _mm256_shuffle_epi8(kinds, bytes)));
    }

    // Each of 16 digits is in one half or the other. They are joined in twos, fours and eights.
    TOUCHSTONE_AVX2 static uint64_t integer_of(__m256i halves) {
        __m128i v = _mm256_castsi256_si128(halves) | _mm256_extracti128_si256(halves, 1);
        v = _mm_maddubs_epi16(v, _mm_set1_epi16(1 << 8 | 10));
        v = _mm_madd_epi16(v, _mm_set1_epi32(1 << 16 | 100));
        v = _mm_madd_epi16(_mm_packus_epi32(v, v), _mm_set1_epi32(1 << 16 | 10000));
        const auto eights = static_cast<uint64_t>(_mm_cvtsi128_si64(v));
        return (eights & 0xFFFFFFFF) * 100000000 + (eights >> 32);
    }

    Shape shapes_[256] = {};
    const char* const stop_;
    const int64_t shift_;
    // As members, these are loaded. GCC would build constants anew for each word.
    const __m256i first_in_word_, low_bits_, zero_to_least_, nine_;
};

}  // namespace touchstone

#endif
