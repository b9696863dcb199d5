// A libFuzzer target for the scanner. tools/sanitize.sh builds and runs it.
#include <cmath>
#include <sstream>
#include <vector>

#include "../touchstone_lark/scanner/printing.hpp"
#include "../touchstone_lark/scanner/scanning.hpp"
#include "../touchstone_lark/scanner/survey.hpp"

namespace {

void require(bool holds) {
    if (!holds) std::abort();
}

// The C library, word by word, is the reference for the lines that were taken.
void compare(const std::string& taken, const std::vector<double>& values) {
    std::istringstream lines(taken);
    size_t count = 0;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line.substr(0, line.find('!')));
        for (std::string word; words >> word; ++count) {
            for (char& c : word) c = (c | 0x20) == 'd' ? 'e' : c;
            char* end;
            const double value = std::strtod(word.c_str(), &end);
            require(!*end && count < values.size());
            const bool both_nan = std::isnan(value) && std::isnan(values[count]);
            require(both_nan || !std::memcmp(&value, &values[count], sizeof value));
        }
    }
    require(count == values.size());
}

struct Result {
    size_t taken;
    int64_t lines;
    std::vector<double> values;
};

Result scan(const std::string& input, const touchstone::Settings& settings) {
    const std::vector<char> text(input.begin(), input.end());  // No spare byte hides an overrun.
    touchstone::Scan found(text.data(), text.data() + text.size(), 0, settings);
    found.run();
    const double* const first = found.values.data();
    return {static_cast<size_t>(found.stop - text.data()), found.line,
            {first, first + found.values.size()}};
}

// A long line before or after the text brings it within reach of the shortcut.
void compare_shortcut(const std::string& text, const touchstone::Settings& settings, bool before) {
    const std::string line = "0!" + std::string(4096, '-') + "\n";
    const Result plain = scan(text, settings);
    Result quick = scan(before ? line + text : text + line, settings);
    if (before || plain.taken == text.size()) {
        quick.taken -= line.size();
        quick.values.erase(before ? quick.values.begin() : quick.values.end() - 1);
    }
    require(quick.taken == plain.taken && quick.values.size() == plain.values.size());
    const size_t bytes = plain.values.size() * sizeof(double);
    require(!bytes || !std::memcmp(quick.values.data(), plain.values.data(), bytes));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    if (size < 2) return 0;
    const uint8_t flags = data[0];
    const touchstone::Settings settings{flags & 1 ? 12 : 4096, (flags & 2) != 0, flags & 4 ? 9 : 0};
    const std::string text(data + 1, data + size);
    const auto [size_taken, lines, values] = scan(text, settings);
    const std::string taken = text.substr(0, size_taken);
    require(touchstone::survey_text(taken.c_str(), taken.size()).line_ends == lines);
    compare_shortcut(text + "\n", settings, flags & 8);
    if (!settings.shift) compare(taken, values);
#ifdef TOUCHSTONE_PRINTS_DOUBLES
    for (size_t i = 0; i < values.size() && i < 100; ++i) {
        char number[touchstone::longest_number];
        compare({number, touchstone::print_number(number, values[i], 0)}, {values[i]});
    }
#endif
    return 0;
}
