#pragma once

#include "ports/port.h"

#include <vector>

namespace fivepin::engine {

/// Adds up the losses of one port, so that a steady loss makes a few log rows a second.
class LossTally {
public:
    static constexpr std::chrono::milliseconds kInterval{250};

    void add(const ports::Loss& loss) {
        for (ports::Loss& known : losses_) {
            if (known.direction == loss.direction && known.reason == loss.reason) {
                known.bytes += loss.bytes;
                return;
            }
        }
        losses_.push_back(loss);
    }

    /// The first loss after a quiet spell is due at once.
    std::optional<midi::Timestamp> deadline() const {
        return losses_.empty() ? std::nullopt : std::optional(quietUntil_);
    }

    std::vector<ports::Loss> take(midi::Timestamp now) {
        quietUntil_ = now + kInterval;
        return std::exchange(losses_, {});
    }

private:
    std::vector<ports::Loss> losses_;
    midi::Timestamp quietUntil_{};
};

} // namespace fivepin::engine
