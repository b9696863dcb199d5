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
#ifdef TOUCHSTONE_CHARCONV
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

// A number with no sign. `Plain` promises that the settings ask for no D and no shift.
template <bool Plain>
Number read_magnitude(const char* p, const char* end, const Settings& settings,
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
    const bool fortran = !Plain && settings.fortran && (*p | 0x20) == 'd';
    if ((*p | 0x20) == 'e' || fortran) {
        if (!(p = read_exponent(p + 1, power))) return {nullptr, 0};
        fortran_words += fortran;
    }
    if (!Plain) power += settings.shift;

    // Both numbers are exact doubles here, so one operation rounds as it should.
    if (FLT_EVAL_METHOD == 0 && digits <= 19 && integer <= uint64_t{1} << 53) {
        const auto exact = static_cast<double>(static_cast<int64_t>(integer));
        if (-22 <= power && power <= 0) return {p, exact / powers_of_ten[-power]};
        if (0 < power && power <= 22) return {p, exact * powers_of_ten[power]};
    }
    return {p, convert(first, last, Plain ? p : nullptr, power)};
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

// Returns where the numbers of a line end, or null if a word is no number.
template <bool Plain>
TOUCHSTONE_APART const char* read_numbers(const char* p, const char* end, const Settings& settings,
                                          std::vector<double>& values, int64_t& fortran_words) {
    for (;;) {
        // Signs are random in real data, so a branch would be mispredicted half the time.
        const char* const word = p;
        p += (*p == '-') | (*p == '+');
        const auto [stop, magnitude] = read_magnitude<Plain>(p, end, settings, fortran_words);
        if (!stop || stop - word > settings.longest) return nullptr;
        uint64_t bits;
        std::memcpy(&bits, &magnitude, 8);
        bits ^= uint64_t{*word == '-'} << 63;
        std::memcpy(&values.emplace_back(), &bits, 8);
        p = stop;
        if (*p == ' ' && p[1] > '!') {
            ++p;
            continue;
        }
        while (is_space(*p)) ++p;
        if (*p == '\n' || *p == '!') return p;
        if (p == stop) return nullptr;
    }
}

// Takes the line at scan.stop whole, or leaves the scan as it was.
inline bool read_line(const char* end, const Settings& settings, Scan& scan) {
    const char* p = scan.stop;
    int64_t fortran_words = 0;
    while (is_space(*p)) ++p;
    if (*p != '\n' && *p != '!') {
        const char* const lead = p;
        const size_t before = scan.values.size();
        const bool plain = !settings.fortran && !settings.shift;
        const auto read = plain ? read_numbers<true> : read_numbers<false>;
        if (!(p = read(p, end, settings, scan.values, fortran_words))) {
            scan.values.resize(before);
            return false;
        }
        scan.counts.push_back(static_cast<int64_t>(scan.values.size() - before));
        scan.lines.push_back(scan.line);
        const char* lead_end = lead;
        while (*lead_end > '!') ++lead_end;
        scan.leads.append(lead, lead_end - lead) += '\n';
    }
    if (*p == '!') p = read_comment(p, scan.stop, end, scan);
    scan.fortran_words += fortran_words;
    scan.stop = p + 1;
    ++scan.line;
    return true;
}

inline Scan scan_text(const char* start, const char* end, int64_t line, const Settings& settings) {
    // The byte before `end` is then a line end, and no loop above reads past one.
    while (end > start && end[-1] != '\n') --end;
    Scan scan;
    scan.stop = start;
    scan.line = line;
    while (scan.stop < end && read_line(end, settings, scan)) continue;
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
        const size_t stop = std::min(size, start + 224);
        uint8_t line_ends = 0, others = 0, odd = 0;
        for (size_t i = start; i < stop; ++i) {
            line_ends += bytes[i] == '\n';
            others += static_cast<int8_t>(bytes[i] + 1) <= ' ';  // Control codes, and from DEL up.
        }
        for (size_t i = start; others != line_ends && i < stop; ++i) {
            const uint8_t c = bytes[i];
            odd |= (static_cast<int8_t>(c + 1) <= ' ') & (c != '\t') & (c != '\n') &
                   ((c != '\r') | (bytes[i + 1] != '\n'));
        }
        survey.line_ends += line_ends;
        survey.plain &= !odd;
    }
    return survey;
}

}  // namespace touchstone
