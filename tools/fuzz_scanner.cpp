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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    if (size < 2) return 0;
    const uint8_t flags = data[0];
    const touchstone::Settings settings{flags & 1 ? 12 : 4096, (flags & 2) != 0, flags & 4 ? 9 : 0};
    // A long comment before or after the input brings it within reach of the shortcut.
    const std::string comment = "!" + std::string(4096, '-') + "\n";
    std::string whole(data + 1, data + size);
    if (flags & 8) whole = "0" + comment + whole;
    if (flags & 16) whole += comment;
    const std::vector<char> text(whole.begin(), whole.end());  // No spare byte hides an overrun.
    touchstone::Scan scan(text.data(), text.data() + text.size(), 0, settings);
    scan.run();
    const std::string taken(text.data(), scan.stop);
    require(touchstone::survey_text(taken.c_str(), taken.size()).line_ends == scan.line);
    const std::vector<double> values(scan.values.data(), scan.values.data() + scan.values.size());
    if (!settings.shift) compare(taken, values);
#ifdef TOUCHSTONE_CHARCONV
    for (size_t i = 0; i < values.size() && i < 100; ++i) {
        char number[touchstone::longest_number];
        compare({number, touchstone::print_number(number, values[i], 0)}, {values[i]});
    }
#endif
    return 0;
}
