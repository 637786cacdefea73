#pragma once

#include "event.h"

#include <bitset>
#include <vector>

namespace fivepin::midi {

/// Takes out of a byte stream the plain text that a sketch prints among its MIDI. Only data bytes
/// with no status byte of their own can be text, and all else passes at once.
class PrintedTextFilter {
public:
    /// The bytes of a line come closer together than this, even at a low baud rate.
    static constexpr std::chrono::milliseconds kLongestWait{40};

    struct Handlers {
        std::function<void(Bytes, Timestamp)> onMidi;
        /// A line at a time, with the time of its first byte.
        std::function<void(Event&&)> onText;
        /// Ends a note that was passed on before its bytes turned out to be text.
        std::function<void(Message)> onMisreadNote{};
    };

    void feed(Bytes bytes, Timestamp time, const Handlers& handlers);
    /// Decides on the bytes that it holds, from what has come so far.
    void flush(const Handlers& handlers);
    /// The same after kLongestWait with no byte. feed() sees that for itself from its times.
    void notePause(const Handlers& handlers);
    /// The same at the end of a stream or a gap in it.
    void finish(const Handlers& handlers);

    bool holdsBytes() const { return !times_.empty() || utf8Lead_; }
    /// Whether the sender has been seen to use running status. Its bytes should then not be kept
    /// waiting for more, unless they go on from text.
    bool usesRunningStatus() const { return usesRunningStatus_; }
    /// Whether no MIDI has come since the last text.
    bool followsText() const { return followsText_; }

private:
    void hold(std::uint8_t byte, Timestamp time, const Handlers& handlers);
    bool runs(Type type) const { return (status_ & 0xF0U) == static_cast<unsigned>(type); }
    bool holdsUtf8(std::uint8_t byte, Timestamp time, const Handlers& handlers);
    void decide(const Handlers& handlers);
    bool isText();
    bool repeatsControllers() const;
    void giveText(const Handlers& handlers);
    void pass(std::uint8_t byte, Timestamp time, const Handlers& handlers);
    void endRun(const Handlers& handlers);

    QByteArray run_;               ///< Text bytes in a row. The first may have been passed on.
    std::vector<Timestamp> times_; ///< Of the last bytes of the run, which are held.
    /// A status byte that may begin a letter in UTF-8. If a second one follows, it is no MIDI.
    std::optional<std::pair<std::uint8_t, Timestamp>> utf8Lead_;
    int missingOfLetter_ = 0;
    Timestamp lastAt_{};

    std::uint8_t status_ = 0;      ///< The running status, F0 inside a SysEx, or 0.
    int missingBytes_ = 0;         ///< Of the message under way.
    std::bitset<128> controllers_; ///< Those that came with a status byte, and their other halves.
    bool usesRunningStatus_ = false;
    bool printsText_ = false;
    bool followsText_ = false;
    bool isLineCounted_ = false;
    int doubtfulLines_ = 0;
    int bytesSinceLine_ = 0;
};

} // namespace fivepin::midi
