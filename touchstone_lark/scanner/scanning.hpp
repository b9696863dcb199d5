// Lines of numbers and comments to arrays. pure_python.py defines what the results must be.
#pragma once

#include "buffer.hpp"
#include "numbers.hpp"
#include "shapes.hpp"

namespace touchstone {

class Scan {
public:
    const char* stop;
    int64_t line;
    int64_t fortran_words = 0;
    Buffer<double> values;
    Buffer<int64_t> counts, lines, comment_lines, comment_columns, text_columns;
    Buffer<char> first_words, comments;

    Scan(const char* start, const char* end, int64_t first_line, const Settings& settings)
        : stop(start), line(first_line), end_(end), settings_(settings) {
        // The byte before the end is then a line end, and no loop below reads past one.
        while (end_ > start && end_[-1] != '\n') --end_;
    }

    void run() {
        NoShortcut none;
        do {
#ifdef TOUCHSTONE_AVX2
            if (shortcut_pays()) return run_with_shapes();
#endif
        } while (stop < end_ && read_line(none));
    }

private:
    struct NoShortcut {
        const char* take_numbers(const char* p, Buffer<double>&) const { return p; }
        const char* skip_spaces(const char* p) const { return p; }
        const char* skip_word(const char* p) const { return p; }
    };

#ifdef TOUCHSTONE_AVX2
    // It takes time to set up, which a header or a few lines would not win back.
    bool shortcut_pays() const {
        if (end_ - stop < 4096 || settings_.longest < Shapes::window) return false;
        const char first = *after_spaces(stop);
        return '+' <= first && first <= '9' && has_avx2();
    }

    TOUCHSTONE_AVX2 __attribute__((flatten)) void run_with_shapes() {
        Shapes shapes(end_, settings_.shift);
        values.room(static_cast<size_t>(std::min<int64_t>(end_ - stop, 1 << 20)) / 8);
        while (stop < end_ && read_line(shapes)) continue;
    }
#endif

    // Takes the line at `stop` whole, or leaves the scan as it was.
    template <typename Shortcut>
    bool read_line(Shortcut& shortcut) {
        const char* p = after_spaces(shortcut.skip_spaces(stop));
        if (!ends_numbers(*p)) {
            const char *const first_word = p, *first_word_end = shortcut.skip_word(p);
            const size_t values_before = values.size();
            const int64_t fortran_before = fortran_words;
            while (!ends_numbers(*(p = shortcut.take_numbers(p, values)))) {
                if (!is_space(*p) && !(p = read_number(p))) {
                    values.cut(values_before);
                    fortran_words = fortran_before;
                    return false;
                }
                p = after_spaces(shortcut.skip_spaces(p));
            }
            counts.add(static_cast<int64_t>(values.size() - values_before));
            lines.add(line);
            while (*first_word_end > '!') ++first_word_end;
            add_text(first_words, first_word, first_word_end, ' ');
        }
        if (*p == '!') p = read_comment(p);
        stop = p + 1;
        ++line;
        return true;
    }

    // Returns where the word ends, or null if it is no number.
    const char* read_number(const char* word) {
        // Signs are random in real data, so a branch would be mispredicted half the time.
        const char* const first = word + ((*word == '-') | (*word == '+'));
        const auto [end, magnitude] = read_magnitude(first, end_, settings_, fortran_words);
        if (!end || end - word > settings_.longest) return nullptr;
        if (!is_space(*end) && !ends_numbers(*end)) return nullptr;
        values.add(with_sign(magnitude, *word == '-'));
        return end;
    }

    const char* read_comment(const char* mark) {
        const auto* const line_end = static_cast<const char*>(std::memchr(mark, '\n', end_ - mark));
        const char *const first = after_spaces(mark + 1), *last = line_end;
        while (last > first && is_space(last[-1])) --last;
        add_text(comments, first, last, '\n');
        comment_lines.add(line);
        comment_columns.add(mark - stop + 1);
        text_columns.add(first - stop + 1);
        return line_end;
    }

    static const char* after_spaces(const char* p) {
        while (is_space(*p)) ++p;
        return p;
    }

    void add_text(Buffer<char>& text, const char* first, const char* last, char ending) const {
        const auto size = static_cast<size_t>(last - first);
        char* const out = text.room(size + 32);
        // A copy of a fixed size needs no call.
        if (size <= 32 && end_ - first >= 32) {
            std::memcpy(out, first, 32);
        } else {
            std::memcpy(out, first, size);
        }
        out[size] = ending;
        text.claim_up_to(out + size + 1);
    }

    const char* end_;
    const Settings settings_;
};

}  // namespace touchstone
