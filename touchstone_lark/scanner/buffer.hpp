// A growing array. Unlike a vector's, its spare room may be written before it is claimed.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <new>

#include "numbers.hpp"

namespace touchstone {

template <typename Item>
class Buffer {
public:
    Buffer() = default;
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() { std::free(first_); }

    const Item* data() const { return first_; }
    size_t size() const { return static_cast<size_t>(next_ - first_); }
    void cut(size_t size) { next_ = first_ + size; }

    // The place of the next item, with room for `count` of them.
    Item* room(size_t count) {
        if (static_cast<size_t>(last_ - next_) < count) grow(count);
        return next_;
    }
    void claim_up_to(Item* next) { next_ = next; }

    void add(Item item) {
        *room(1) = item;
        ++next_;
    }

private:
    TOUCHSTONE_APART void grow(size_t count) {
        const size_t used = size(), wanted = 2 * used + count + 512 / sizeof(Item);
        auto* const moved = static_cast<Item*>(std::realloc(first_, wanted * sizeof(Item)));
        if (!moved) throw std::bad_alloc();
        first_ = moved, next_ = moved + used, last_ = moved + wanted;
    }

    Item *first_ = nullptr, *next_ = nullptr, *last_ = nullptr;
};

}  // namespace touchstone
