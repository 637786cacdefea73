#pragma once

#include "ports/port.h"

#include <memory>

namespace fivepin::ports {

class JackSystem;

/// Keeps output below what a system can carry. RtMidi drops the excess without a word.
class Pacer {
public:
    Pacer() = default;
    virtual ~Pacer() = default;
    Pacer(const Pacer&) = delete;
    Pacer& operator=(const Pacer&) = delete;

    /// How many of a message's remaining `size` bytes may go now. They are counted as sent.
    virtual std::size_t admit(std::size_t size) = 0;
    virtual bool drained() = 0;
    virtual std::optional<QString> refusal(std::size_t /*size*/) const { return std::nullopt; }
};

std::unique_ptr<Pacer> makeAlsaPacer(bool hardware);
/// `jack` must outlive the pacer.
std::unique_ptr<Pacer> makeJackPacer(const JackSystem& jack);

} // namespace fivepin::ports
