#pragma once

#include <stdint.h>

namespace fivepin {

/// A fixed queue of Slots - 1 items. On a single-core chip one side may be an interrupt handler:
/// each index is one byte and has one writer. It is not for use between threads.
template <typename T, uint16_t Slots>
class Ring {
    static_assert(Slots >= 2 && Slots <= 256 && (Slots & (Slots - 1)) == 0,
                  "Slots must be a power of two, at most 256");

public:
    bool empty() const { return head_ == tail_; }
    uint8_t size() const { return wrap(head_ - tail_); }
    uint8_t room() const { return static_cast<uint8_t>(Slots - 1 - size()); }

    /// Returns false, and keeps nothing, when full.
    [[gnu::always_inline]] bool push(const T& item) {
        const uint8_t head = head_;
        const uint8_t next = wrap(head + 1);
        if (next == tail_)
            return false;
        items_[head] = item;
        barrier();
        head_ = next;
        return true;
    }

    /// Not for an empty ring.
    const T& front() const {
        barrier();
        return items_[tail_];
    }

    bool pop(T& item) {
        const uint8_t tail = tail_;
        if (tail == head_)
            return false;
        barrier();
        item = items_[tail];
        barrier();
        tail_ = wrap(tail + 1);
        return true;
    }

private:
    static uint8_t wrap(int index) { return static_cast<uint8_t>(index & (Slots - 1)); }
    /// Keeps the compiler from moving an item's copy across the index that hands it over.
    static void barrier() {
#ifdef __GNUC__
        __asm__ __volatile__("" ::: "memory");
#endif
    }

    T items_[Slots] = {};
    volatile uint8_t head_ = 0;
    volatile uint8_t tail_ = 0;
};

} // namespace fivepin
