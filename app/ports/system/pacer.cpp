#include "pacer.h"

#include "jack_system.h"
#include "midi/text.h"

#include <deque>

namespace fivepin::ports {
namespace {

using namespace std::chrono_literals;

/// Paces by the clock: ALSA gives no sign of how full the receiver is.
class AlsaPacer final : public Pacer {
public:
    explicit AlsaPacer(bool hardware) : hardware_(hardware) {}

    std::size_t admit(std::size_t size) override {
        // RtMidi grows alsa-lib's encoder to the largest piece it has been given, and the encoder
        // passes on part of a SysEx only when it is exactly full. So every piece but a SysEx's last
        // has this size, and none is larger.
        constexpr std::size_t kPiece = 256;
        const Clock::time_point now = Clock::now();
        if (busyUntil_ > now + (hardware_ ? kHardwareLead : kSoftwareLead))
            return 0;
        const std::size_t taken = std::min(size, kPiece);
        busyUntil_ = std::max(busyUntil_, now) + cost(taken);
        return taken;
    }

    bool drained() override { return Clock::now() >= busyUntil_; }

private:
    // A device has a 4 KiB buffer that may drain at DIN speed. A program has room for 200 cells,
    // a cell being an event or 28 bytes of SysEx.
    static constexpr Clock::duration kHardwareLead = 512 * kDinByteTime;
    static constexpr Clock::duration kCellTime = 200us;
    static constexpr Clock::duration kSoftwareLead = 32 * kCellTime;

    Clock::duration cost(std::size_t size) const {
        const auto bytes = static_cast<int>(size);
        return hardware_ ? bytes * kDinByteTime : (1 + (bytes + 24) / 28) * kCellTime;
    }

    bool hardware_;
    Clock::time_point busyUntil_;
};

/// Paces by the server's periods, so that a stalled server gets nothing more. RtMidi would spin.
class JackPacer final : public Pacer {
public:
    explicit JackPacer(const JackSystem& jack) : jack_(jack) {}

    std::size_t admit(std::size_t size) override {
        const std::size_t cost = size + kRingOverhead;
        if (!drained() && inFlight_ + cost > kBudget)
            return 0;
        const std::uint64_t cycle = jack_.cycles();
        if (sent_.empty() || sent_.back().cycle != cycle)
            sent_.push_back({cycle, 0});
        sent_.back().cost += cost;
        inFlight_ += cost;
        return size;
    }

    bool drained() override {
        while (!sent_.empty() && jack_.cycles() >= sent_.front().cycle + kCyclesToLeave) {
            inFlight_ -= sent_.front().cost;
            sent_.pop_front();
        }
        return sent_.empty();
    }

    std::optional<QString> refusal(std::size_t size) const override {
        if (size <= kMaxMessage)
            return std::nullopt;
        return Text::tr("a SysEx sent to JACK can be at most %1").arg(byteCount(kMaxMessage));
    }

private:
    // RtMidi queues each message, behind a four-byte length, in a ring of 16 KiB.
    static constexpr std::size_t kRingOverhead = 4;
    static constexpr std::size_t kMaxMessage = 16379;
    static constexpr std::size_t kBudget = 8192;
    /// The period under way, the one that sends, and one for a receiver that runs after us.
    static constexpr std::uint64_t kCyclesToLeave = 3;

    struct Batch {
        std::uint64_t cycle;
        std::size_t cost;
    };

    const JackSystem& jack_;
    std::deque<Batch> sent_;
    std::size_t inFlight_ = 0;
};

} // namespace

std::unique_ptr<Pacer> makeAlsaPacer(bool hardware) {
    return std::make_unique<AlsaPacer>(hardware);
}

std::unique_ptr<Pacer> makeJackPacer(const JackSystem& jack) {
    return std::make_unique<JackPacer>(jack);
}

} // namespace fivepin::ports
