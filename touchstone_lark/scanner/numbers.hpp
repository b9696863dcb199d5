// One word to a double, on any processor.
#pragma once

#include <algorithm>
#include <cfloat>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <string>

// Some standard libraries have from_chars and to_chars for integers only, or only one of them for
// doubles. Those never define this macro, so tools/build_scanner.py tries what they have.
#if defined(__cpp_lib_to_chars) && !defined(TOUCHSTONE_PORTABLE)
#undef TOUCHSTONE_PARSES_DOUBLES
#undef TOUCHSTONE_PRINTS_DOUBLES
#define TOUCHSTONE_PARSES_DOUBLES
#define TOUCHSTONE_PRINTS_DOUBLES
#endif

// Keeps the inner loop small enough for the registers.
#ifdef __GNUC__
#define TOUCHSTONE_APART __attribute__((noinline))
#else
#define TOUCHSTONE_APART
#endif

namespace touchstone {

struct Settings {
    int64_t longest;  // A longer word stops the scan.
    bool fortran;     // Whether D may mark an exponent.
    int64_t shift;    // Each value is taken times ten to this power, before it is rounded.
};

inline bool is_digit(char c) { return static_cast<unsigned char>(c - '0') < 10; }
inline bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r'; }
inline bool ends_numbers(char c) { return c == '\n' || c == '!'; }

// Adds digits to an integer. It wraps after 19 of them, and the caller then drops it.
inline const char* read_digits(const char* p, uint64_t& integer) {
    for (; is_digit(*p); ++p) integer = integer * 10 + static_cast<unsigned>(*p - '0');
    return p;
}

inline bool read_eight_digits(const char*& p, const char* end, uint64_t& integer) {
    if (end - p < 8) return false;
    uint64_t eight;
    std::memcpy(&eight, p, 8);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    eight = __builtin_bswap64(eight);
#endif
    eight ^= 0x3030303030303030;  // A digit's byte becomes its value.
    if ((eight | (eight + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0) return false;
    eight = (eight * 10 + (eight >> 8)) & 0x00FF00FF00FF00FF;
    eight = (eight * 100 + (eight >> 16)) & 0x0000FFFF0000FFFF;
    integer = integer * 100000000 + ((eight * 10000 + (eight >> 32)) & 0xFFFFFFFF);
    p += 8;
    return true;
}

inline bool convert_quickly([[maybe_unused]] const char* first, [[maybe_unused]] const char* last,
                            [[maybe_unused]] double& value) {
#ifdef TOUCHSTONE_PARSES_DOUBLES
    return std::from_chars(first, last, value).ec == std::errc();
#else
    return false;
#endif
}

// The digits times a power of ten. `word_end` is null if the word does not spell that value.
TOUCHSTONE_APART inline double convert(const char* first, const char* last, const char* word_end,
                                       int64_t power) {
    double value;
    if (word_end && convert_quickly(first, word_end, value)) return value;
    // With no decimal point in its text, strtod needs no locale.
    std::string text(first, last);
    text.erase(std::remove(text.begin(), text.end(), '.'), text.end());
    text += 'e';
    text += std::to_string(power);
    if (convert_quickly(text.data(), text.data() + text.size(), value)) return value;
    return std::strtod(text.c_str(), nullptr);
}

// `end` is null if the text is no number.
struct Number {
    const char* end;
    double value;
};

TOUCHSTONE_APART inline Number read_not_finite(const char* p) {
    for (const char* name : {"nan", "infinity", "inf"}) {
        size_t i = 0;
        while (name[i] && (p[i] | 0x20) == name[i]) ++i;
        using limits = std::numeric_limits<double>;
        if (!name[i]) return {p + i, name[0] == 'n' ? limits::quiet_NaN() : limits::infinity()};
    }
    return {nullptr, 0};
}

constexpr double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// With this power and an integer up to 2^53, both are exact, and one operation rounds as it should.
inline bool is_easy(int64_t power) { return FLT_EVAL_METHOD == 0 && -22 <= power && power <= 22; }

inline double easy_value(uint64_t integer, int64_t power) {
    const auto exact = static_cast<double>(static_cast<int64_t>(integer));
    return power <= 0 ? exact / powers_of_ten[-power] : exact * powers_of_ten[power];
}

inline const char* read_exponent(const char* p, int64_t& power) {
    constexpr int64_t huge = 1000000000000000;
    const bool negative = *p == '-';
    if (!is_digit(*p)) {
        if (!(negative | (*p == '+')) || !is_digit(*++p)) return nullptr;
    }
    int64_t exponent = *p++ - '0';
    if (is_digit(*p)) exponent = exponent * 10 + (*p++ - '0');
    for (; is_digit(*p); ++p) exponent = std::min(exponent * 10 + (*p - '0'), huge);
    power += negative ? -exponent : exponent;
    return p;
}

// A number with no sign.
inline Number read_magnitude(const char* p, const char* end, const Settings& settings,
                             int64_t& fortran_words) {
    const char* const first = p;
    uint64_t integer = 0;
    p = read_digits(p, integer);
    int64_t digits = p - first, power = 0;
    if (*p == '.') {
        const char* const fraction = ++p;
        if (read_eight_digits(p, end, integer) && is_digit(*p)) read_eight_digits(p, end, integer);
        p = read_digits(p, integer);
        power = fraction - p;
        digits -= power;
    }
    if (!digits) return read_not_finite(first);

    const char* const last = p;
    const bool fortran = settings.fortran && (*p | 0x20) == 'd';
    if ((*p | 0x20) == 'e' || fortran) {
        if (!(p = read_exponent(p + 1, power))) return {nullptr, 0};
        fortran_words += fortran;
    }
    power += settings.shift;
    if (digits <= 19 && integer <= uint64_t{1} << 53 && is_easy(power)) {
        return {p, easy_value(integer, power)};
    }
    return {p, convert(first, last, fortran || settings.shift ? nullptr : p, power)};
}

inline double with_sign(double magnitude, bool negative) {
    uint64_t bits;
    std::memcpy(&bits, &magnitude, 8);
    bits ^= uint64_t{negative} << 63;
    std::memcpy(&magnitude, &bits, 8);
    return magnitude;
}

}  // namespace touchstone
