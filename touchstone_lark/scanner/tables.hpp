// Work on tables of doubles that numpy would need many calls for. pure_python.py defines the results.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace touchstone {

struct Statistics {
    bool finite = true, rising = true, negative_first = false;
    double largest = 0, largest_11[2] = {0, 0};
    size_t constant_pairs = 0;
};

// Sizes are in the same order as their bits, with infinity and nan above all others.
inline uint64_t size_bits(double value) {
    uint64_t bits;
    std::memcpy(&bits, &value, 8);
    return bits << 1 >> 1;
}

// Each row is a frequency and pairs. There is at least one.
inline Statistics statistics_of(const double* values, size_t rows, size_t width) {
    Statistics found;
    uint64_t largest = 0;
    const double* const last = values + (rows - 1) * width;
    for (const double* row = values; row <= last; row += width) {
        found.finite &= std::isfinite(row[0]);
        found.rising &= row == values ? row[0] >= 0 : row[0] > *(row - width);
        for (size_t i = 1; i < width; i += 2) {
            found.negative_first |= row[i] < 0;
            largest = std::max(largest, std::max(size_bits(row[i]), size_bits(row[i + 1])));
        }
        for (size_t i = 0; i < 2 && width > 1; ++i) {
            found.largest_11[i] = std::max(found.largest_11[i], std::fabs(row[i + 1]));
        }
    }
    for (size_t i = 1; i < width; i += 2) {
        const double* row = last;
        while (row > values && row[i] == values[i] && row[i + 1] == values[i + 1]) row -= width;
        found.constant_pairs += row == values;
    }
    std::memcpy(&found.largest, &largest, 8);
    found.finite &= std::isfinite(found.largest);
    return found;
}

// `pairs` may start where `values` does.
inline void copy_without_frequencies(const double* values, size_t rows, size_t width, bool crossed,
                                     double* pairs) {
    for (const double* row = values; row < values + rows * width; row += width) {
        if (crossed) {
            const double pairs_of_row[] = {row[1], row[2], row[5], row[6],
                                           row[3], row[4], row[7], row[8]};
            std::memcpy(pairs, pairs_of_row, sizeof pairs_of_row);
        } else {
            std::memmove(pairs, row + 1, (width - 1) * sizeof(double));
        }
        pairs += width - 1;
    }
}

inline void from_half_angles(const double* magnitudes, const double* tangents, size_t count,
                             double* pairs) {
    for (size_t i = 0; i < count; ++i) {
        const double square = tangents[i] * tangents[i], divisor = 1 + square;
        pairs[2 * i] = magnitudes[i] * ((1 - square) / divisor);
        pairs[2 * i + 1] = magnitudes[i] * ((tangents[i] + tangents[i]) / divisor);
    }
}

}  // namespace touchstone
