// Work on tables of doubles that numpy would need many calls for. twin.py defines the results.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace touchstone {

struct Glance {
    bool finite = true, rising = true;
    size_t constant_pairs = 0;
    double least_first = 0, largest = 0, largest_11[2] = {0, 0};
};

// Each row is a frequency and pairs.
inline Glance glance_at(const double* values, size_t rows, size_t width) {
    Glance found;
    if (!rows) return found;
    double least_first = 0, largest = 0, zero = 0;  // Zero stays so unless a value is not finite.
    const double* const last = values + (rows - 1) * width;
    for (const double* row = values; row <= last; row += width) {
        found.rising &= row == values ? row[0] >= 0 : row[0] > *(row - width);
        zero += row[0] * 0;
        for (size_t i = 1; i < width; i += 2) {
            least_first = std::min(least_first, row[i]);
            largest = std::max(largest, std::max(std::fabs(row[i]), std::fabs(row[i + 1])));
            zero += row[i] * 0 + row[i + 1] * 0;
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
    found.finite = zero == 0, found.least_first = least_first, found.largest = largest;
    return found;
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
