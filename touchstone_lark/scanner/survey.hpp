// A first look at a text: its line ends, and how much of it needs cleaning.
#pragma once

#include <algorithm>
#include <cstdint>

#include "shapes.hpp"

namespace touchstone {

struct Survey {
    int64_t line_ends = 0;
    size_t plain_from = 0;
};

// A byte follows the text, as in every Python bytes object.
inline Survey survey_bytes(const uint8_t* bytes, size_t size) {
    Survey survey;
    // Sums for each lane that fit a byte, and no branches, let the compiler use vectors.
    constexpr size_t lanes = 32;
    const auto is_odd = [bytes](size_t i) {
        const uint8_t c = bytes[i];
        const bool printable = static_cast<int8_t>(c + 1) > ' ';
        return !(printable | (c == '\t') | (c == '\n') | ((c == '\r') & (bytes[i + 1] == '\n')));
    };
    size_t at = 0;
    while (size - at >= lanes) {
        uint8_t line_ends[lanes] = {}, odd[lanes] = {};
        const size_t last = std::min(size - lanes, at + 254 * lanes);
        for (; at <= last; at += lanes) {
            for (size_t i = 0; i < lanes; ++i) {
                line_ends[i] += bytes[at + i] == '\n';
                odd[i] += is_odd(at + i);
            }
        }
        uint8_t any_odd = 0;
        for (size_t i = 0; i < lanes; ++i) {
            survey.line_ends += line_ends[i];
            any_odd |= odd[i];
        }
        if (any_odd) survey.plain_from = at;
    }
    for (; at < size; ++at) {
        survey.line_ends += bytes[at] == '\n';
        if (is_odd(at)) survey.plain_from = at + 1;
    }
    while (survey.plain_from && !is_odd(survey.plain_from - 1)) --survey.plain_from;
    return survey;
}

#ifdef TOUCHSTONE_AVX2
TOUCHSTONE_AVX2 __attribute__((flatten)) inline Survey survey_wide(const uint8_t* bytes,
                                                                   size_t size) {
    return survey_bytes(bytes, size);
}
#endif

inline Survey survey_text(const char* text, size_t size) {
    const auto* const bytes = reinterpret_cast<const uint8_t*>(text);
#ifdef TOUCHSTONE_AVX2
    if (has_avx2()) return survey_wide(bytes, size);
#endif
    return survey_bytes(bytes, size);
}

}  // namespace touchstone
