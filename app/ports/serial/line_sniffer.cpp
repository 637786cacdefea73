#include "line_sniffer.h"

#include "midi/printed_text.h"

#include <fivepin/link/protocol.h>

#include <algorithm>
#include <bitset>

namespace fivepin::ports {
namespace {

constexpr qsizetype kFirstVerdictBytes = 24;
constexpr qsizetype kSampleBytes = 96;

struct FaultCounter : ParserSink {
    qsizetype bytes = 0;
    void onFault(const Fault& fault) { bytes += fault.size; }
    void onSysExEnd(bool terminated) { bytes += terminated ? 0 : 2; }
};

bool isText(char c) {
    return (c >= ' ' && c <= '~') || c == '\r' || c == '\n' || c == '\t';
}

/// Read too fast, each bit that was sent is seen twice or more, so no bit stands alone. Such bytes
/// often parse, but real MIDI of any variety is full of lone bits.
bool isStretched(midi::Bytes bytes) {
    std::bitset<256> seen;
    for (const unsigned byte : bytes) {
        const unsigned edges = (byte ^ (byte >> 1U)) & 0x7FU;
        if ((edges & (edges >> 1U)) != 0)
            return false;
        seen.set(byte);
    }
    return seen.count() >= 4;
}

bool holdsAnnouncement(midi::Bytes bytes) {
    link::FrameDecoder decoder;
    return std::ranges::any_of(bytes, [&](std::uint8_t byte) {
        return decoder.feed(byte) == link::FrameDecoder::Result::Good &&
               link::typeOf(decoder.frame()) == link::FrameType::Announce;
    });
}

} // namespace

void LineSniffer::feed(midi::Bytes bytes) {
    for (const std::uint8_t byte : bytes) {
        sample_ += static_cast<char>(byte);
        if (sample_.size() == kSampleBytes)
            judge();
    }
    if (verdict_ == Verdict::TooLittle && sample_.size() >= kFirstVerdictBytes)
        judge();
}

void LineSniffer::judge() {
    const QByteArray sample = std::exchange(sample_, {});
    FaultCounter faults;
    qsizetype printed = 0;
    // Text among good MIDI is no sign of a wrong baud rate.
    text_.feed(midi::bytesOf(sample), {},
               {[&](midi::Bytes bytes, midi::Timestamp) { parser_.feed(bytes.front(), faults); },
                [&](midi::Event&& text) {
                    printed += text.data.size();
                    isBooting_ = isBooting_ || midi::isBootText(text.data);
                }});
    isBooting_ = isBooting_ && text_.followsText();

    // Under running status text parses as notes, so whole lines of it count even without faults.
    const bool faulty = faults.bytes * 5 > sample.size();
    const bool lines = !parser_.inSysEx() && sample.contains("\r\n");
    const bool inDump = parser_.inSysEx() && faults.bytes == 0; // Its content can be anything.
    if (holdsAnnouncement(midi::bytesOf(sample)))
        verdict_ = Verdict::Fivepin;
    else if (std::ranges::count_if(sample, isText) * 20 >= sample.size() * 19 &&
             (faulty || lines || printed > 0 || text_.followsText()))
        verdict_ = isBooting_ || midi::isBootText(sample) ? Verdict::BootText : Verdict::Text;
    else if (faulty || (!inDump && isStretched(midi::bytesOf(sample))))
        verdict_ = Verdict::Noise;
    else
        verdict_ = Verdict::Midi;
}

} // namespace fivepin::ports
