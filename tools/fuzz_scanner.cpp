// A libFuzzer target for the scanner. tools/sanitize.sh builds and runs it.
#include <cmath>
#include <sstream>

#include "../touchstone_lark/scanner/printing.hpp"
#include "../touchstone_lark/scanner/scanning.hpp"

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
            require(std::isnan(value) ? std::isnan(values[count]) : !std::memcmp(&value, &values[count], 8));
        }
    }
    require(count == values.size());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    if (!size) return 0;
    const touchstone::Settings settings{data[0] & 1 ? 12 : 4096, (data[0] & 2) != 0, data[0] & 4 ? 9 : 0};
    std::string text(data + 1, data + size);
    // Some texts are repeated until they are long enough for two threads.
    while (data[0] == 0xF8 && !text.empty() && text.size() < 300000) text += text;
    const std::vector<char> exact(text.begin(), text.end());  // No spare byte hides a read too far.
    const auto [first, second] = touchstone::scan_text(exact.data(), exact.data() + exact.size(), 0, settings);
    const std::string taken = text.substr(0, second.stop - exact.data());
    require(touchstone::survey_text(taken.c_str(), taken.size()).line_ends == second.line);
    std::vector<double> values = first.values;
    values.insert(values.end(), second.values.begin(), second.values.end());
    if (!settings.shift) compare(taken, values);
#ifdef TOUCHSTONE_CHARCONV
    for (size_t i = 0; i < values.size() && i < 100; ++i) {
        char number[touchstone::longest_number];
        compare({number, touchstone::print_number(number, values[i], 0)}, {values[i]});
    }
#endif
    return 0;
}
