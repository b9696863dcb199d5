// Doubles to their shortest text. pure_python.py defines what the results must be.
#pragma once

#include <cmath>

#include "numbers.hpp"

#ifdef TOUCHSTONE_PRINTS_DOUBLES
namespace touchstone {

constexpr size_t longest_number = 48;  // With room for what copy_digits writes beyond the end.

// At most 24 bytes. A copy of a fixed size needs no call.
inline char* copy_digits(const char* first, const char* last, char* out) {
    std::memcpy(out, first, 24);
    return out + (last - first);
}

// Prints the value times ten to the power `shift`, and returns the end of the text.
inline char* print_number(char* out, double value, int shift) {
    if (std::isnan(value)) return std::copy_n("nan", 3, out);
    *out = '-';
    out += std::signbit(value);
    if (std::isinf(value)) return std::copy_n("inf", 3, out);
    if (value == 0) return std::copy_n("0.0", 3, out);

    char text[48] = {};  // d.ddde-dd, or de-dd
    char* const end =
        std::to_chars(text, text + 32, std::abs(value), std::chars_format::scientific).ptr;
    char* const mark = end[-4] == 'e' ? end - 4 : end - 5;
    int exponent = 0;
    std::from_chars(mark + 2, end, exponent);
    exponent = (mark[1] == '-' ? -exponent : exponent) + shift;
    if (exponent < -5 || exponent > 15) {
        out = copy_digits(text, mark + 1, out);
        if (exponent > 0) *out++ = '+';
        return std::to_chars(out, out + 8, exponent).ptr;
    }

    char* const digits = text[1] == '.' ? text + 1 : text;
    *digits = text[0];
    if (exponent < 0) return copy_digits(digits, mark, std::copy_n("0.0000", 6, out) - 5 - exponent);
    if (mark - digits <= exponent + 1) {
        out = std::fill_n(copy_digits(digits, mark, out), exponent + 1 - (mark - digits), '0');
        return std::copy_n(".0", 2, out);
    }
    out = copy_digits(digits, digits + exponent + 1, out);
    *out = '.';
    return copy_digits(digits + exponent + 1, mark, out + 1);
}

}  // namespace touchstone
#endif
