// The Sample Dump Standard.

#include "midi/text.h"
#include "universal.h"

namespace fivepin::midi::sysex {
namespace {

// clang-format off
constexpr auto kSampleDumpExtensions = std::to_array<NamedCode>({
    {0x01, "Sample Loop Points"}, {0x02, "Sample Loop Points Request"}, {0x03, "Sample Name"},
    {0x04, "Sample Name Request"}, {0x05, "Extended Sample Dump Header"},
    {0x06, "Extended Sample Loop Points"}, {0x07, "Extended Sample Loop Points Request"},
});
// clang-format on

Decoded sampleHeader(Bytes message) {
    const int sample = littleEndian(message.subspan(4, 2));
    const int bits = message[6];
    const int nanoseconds = littleEndian(message.subspan(7, 3));
    const int rate = nanoseconds > 0 ? qRound(1e9 / nanoseconds) : 0;
    const int words = littleEndian(message.subspan(10, 3));
    return {
        .name = Text::tr("Sample Dump Header: sample %1, %2 bits, %3 Hz, %4 words")
                    .arg(sample)
                    .arg(bits)
                    .arg(rate)
                    .arg(words),
        .fields = {{"sample", sample}, {"bits", bits}, {"sample_rate", rate}, {"words", words}}};
}

} // namespace

std::optional<Decoded> decodeSampleDump(const Universal& message) {
    const Bytes whole = message.whole;
    if (message.group == 0x01 && whole.size() == 21)
        return sampleHeader(whole);
    if (message.group == 0x02 && whole.size() == 127)
        return Decoded{Text::tr("Sample Data Packet %1").arg(whole[4]),
                       Checksum::ofXor(whole),
                       {{"packet", whole[4]}}};
    if (message.group == 0x03 && whole.size() == 7) {
        const int sample = littleEndian(whole.subspan(4, 2));
        return Decoded{
            Text::tr("Sample Dump Request: sample %1").arg(sample), {}, {{"sample", sample}}};
    }
    const QString extension = nameOfCode(kSampleDumpExtensions, message.command);
    if (message.group == 0x05 && !extension.isEmpty() && message.data.size() >= 2)
        return Decoded{extension};
    return std::nullopt;
}

} // namespace fivepin::midi::sysex
