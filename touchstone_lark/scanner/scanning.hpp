// Lines of numbers and comments to arrays. twin.py defines what the results must be.
#pragma once

#include <algorithm>
#include <cfloat>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <string>
#include <vector>

// Some standard libraries have from_chars and to_chars for integers only.
#if defined(__cpp_lib_to_chars) && !defined(TOUCHSTONE_NO_CHARCONV)
#define TOUCHSTONE_CHARCONV
#endif

namespace touchstone {

struct Settings {
    int64_t longest;  // A longer word stops the scan.
    bool fortran;     // Whether D may mark an exponent.
    int64_t shift;    // Each value is taken times ten to this power, before it is rounded.
};

struct Scan {
    const char* stop = nullptr;
    int64_t line = 0;
    int64_t fortran_words = 0;
    std::vector<double> values;
    std::vector<int64_t> counts, lines, comment_lines, comment_columns;
    std::string leads, comments;
};

inline bool is_digit(char c) { return static_cast<unsigned char>(c - '0') < 10; }
inline bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r'; }
inline bool ends_word(char c) { return is_space(c) || c == '\n' || c == '!'; }

// Adds digits to an integer. It wraps after 19 of them, and the caller then drops it.
inline const char* read_digits(const char* p, const char* end, uint64_t& integer) {
    while (end - p >= 8) {
        uint64_t eight;
        std::memcpy(&eight, p, 8);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        eight = __builtin_bswap64(eight);
#endif
        eight ^= 0x3030303030303030;  // A digit's byte becomes its value.
        if ((eight | (eight + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0) break;
        eight = (eight * 10 + (eight >> 8)) & 0x00FF00FF00FF00FF;
        eight = (eight * 100 + (eight >> 16)) & 0x0000FFFF0000FFFF;
        integer = integer * 100000000 + ((eight * 10000 + (eight >> 32)) & 0xFFFFFFFF);
        p += 8;
    }
    for (; is_digit(*p); ++p) integer = integer * 10 + static_cast<unsigned>(*p - '0');
    return p;
}

inline bool convert_quickly([[maybe_unused]] const char* first, [[maybe_unused]] const char* last,
                            [[maybe_unused]] double& value) {
#ifdef TOUCHSTONE_CHARCONV
    return std::from_chars(first, last, value).ec == std::errc();
#else
    return false;
#endif
}

// The digits times a power of ten. With no decimal point in its text, strtod needs no locale.
inline double convert(const char* first, const char* last, int64_t power) {
    std::string text(first, last);
    text.erase(std::remove(text.begin(), text.end(), '.'), text.end());
    text += 'e';
    text += std::to_string(power);
    double value;
    if (convert_quickly(text.data(), text.data() + text.size(), value)) return value;
    return std::strtod(text.c_str(), nullptr);
}

inline const char* read_not_finite(const char* p, double& value) {
    for (const char* name : {"nan", "infinity", "inf"}) {
        size_t i = 0;
        while (name[i] && (p[i] | 0x20) == name[i]) ++i;
        if (name[i]) continue;
        using limits = std::numeric_limits<double>;
        value = name[0] == 'n' ? limits::quiet_NaN() : limits::infinity();
        return p + i;
    }
    return nullptr;
}

// Returns the end of a number that has no sign, or null if there is none.
inline const char* read_magnitude(const char* p, const char* end, const Settings& settings,
                                  double& value, int64_t& fortran_words) {
    static constexpr double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                        1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                        1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    constexpr int64_t huge_exponent = 1000000000000000;
    const char* const first = p;
    uint64_t integer = 0;
    for (; is_digit(*p); ++p) integer = integer * 10 + static_cast<unsigned>(*p - '0');
    int64_t digits = p - first, power = 0;
    if (*p == '.') {
        const char* const fraction = p + 1;
        p = read_digits(fraction, end, integer);
        power = fraction - p;
        digits -= power;
    }
    if (!digits) return read_not_finite(first, value);

    const char* const last = p;
    const bool fortran = settings.fortran && (*p | 0x20) == 'd';
    if ((*p | 0x20) == 'e' || fortran) {
        const bool negative = *++p == '-';
        p += negative | (*p == '+');
        if (!is_digit(*p)) return nullptr;
        int64_t exponent = 0;
        for (; is_digit(*p); ++p) exponent = std::min(exponent * 10 + (*p - '0'), huge_exponent);
        power += negative ? -exponent : exponent;
        fortran_words += fortran;
    }
    power += settings.shift;

    for (const char* q = first; digits > 19 && (*q == '0' || *q == '.'); ++q) digits -= *q == '0';
    // Both numbers are exact doubles here, so one operation rounds as it should.
    if (FLT_EVAL_METHOD == 0 && digits <= 19 && integer <= uint64_t{1} << 53 &&
        std::abs(power) <= 22) {
        const auto exact = static_cast<double>(static_cast<int64_t>(integer));
        value = power < 0 ? exact / powers[-power] : exact * powers[power];
    } else if (settings.shift || fortran || !convert_quickly(first, p, value)) {
        value = convert(first, last, power);
    }
    return p;
}

inline const char* read_comment(const char* mark, const char* start, const char* end, Scan& scan) {
    const auto* const line_end = static_cast<const char*>(std::memchr(mark, '\n', end - mark));
    const char *first = mark + 1, *last = line_end;
    while (is_space(*first)) ++first;
    while (last > first && is_space(last[-1])) --last;
    scan.comments.append(first, last - first) += '\n';
    scan.comment_lines.push_back(scan.line);
    scan.comment_columns.push_back(mark - start + 1);
    return line_end;
}

// Takes the line at scan.stop whole, or leaves the scan as it was.
inline bool read_line(const char* end, const Settings& settings, Scan& scan) {
    const char *p = scan.stop, *lead = nullptr, *lead_end = nullptr;
    const size_t before = scan.values.size();
    int64_t fortran_words = 0;
    for (;;) {
        while (is_space(*p)) ++p;
        if (*p == '\n' || *p == '!') break;
        const char* const word = p;
        const bool negative = *p == '-';
        double value = 0;
        p = read_magnitude(p + (negative | (*p == '+')), end, settings, value, fortran_words);
        if (!p || !ends_word(*p) || p - word > settings.longest) {
            scan.values.resize(before);
            return false;
        }
        // Signs are random in real data, so a branch would be mispredicted half the time.
        uint64_t bits;
        std::memcpy(&bits, &value, 8);
        bits ^= uint64_t{negative} << 63;
        std::memcpy(&value, &bits, 8);
        scan.values.push_back(value);
        if (!lead) lead = word, lead_end = p;
    }
    if (lead) {
        scan.counts.push_back(static_cast<int64_t>(scan.values.size() - before));
        scan.lines.push_back(scan.line);
        scan.leads.append(lead, lead_end - lead) += '\n';
    }
    if (*p == '!') p = read_comment(p, scan.stop, end, scan);
    scan.fortran_words += fortran_words;
    scan.stop = p + 1;
    ++scan.line;
    return true;
}

// The byte before `end` is a line end, and no loop above reads past one.
inline bool read_lines(const char* end, const Settings& settings, Scan& scan) {
    while (scan.stop < end) {
        if (!read_line(end, settings, scan)) return false;
    }
    return true;
}

inline Scan scan_text(const char* start, const char* end, int64_t line, const Settings& settings) {
    while (end > start && end[-1] != '\n') --end;
    Scan scan;
    scan.stop = start;
    scan.line = line;
    read_lines(end, settings, scan);
    return scan;
}

struct Survey {
    int64_t line_ends = 0;
    bool plain = true;
};

// A byte follows the text, as in every Python bytes object.
inline Survey survey_text(const char* text, size_t size) {
    Survey survey;
    const auto* const bytes = reinterpret_cast<const uint8_t*>(text);
    // Sums that fit a byte, and no branches, let the compiler use vector instructions.
    for (size_t start = 0; start < size; start += 224) {
        uint8_t line_ends = 0, odd = 0;
        for (size_t i = start, stop = std::min(size, start + 224); i < stop; ++i) {
            const uint8_t c = bytes[i];
            line_ends += c == '\n';
            odd |= (static_cast<uint8_t>(c - ' ') > '~' - ' ') & (c != '\t') & (c != '\n') &
                   ((c != '\r') | (bytes[i + 1] != '\n'));
        }
        survey.line_ends += line_ends;
        survey.plain &= !odd;
    }
    return survey;
}

}  // namespace touchstone
