#include "sysex.h"

#include "manufacturers.h"
#include "midi/hex.h"
#include "midi/text.h"
#include "universal.h"

#include <algorithm>
#include <numeric>

namespace fivepin::midi::sysex {
namespace {

constexpr std::uint8_t kRoland = 0x41;
constexpr std::uint8_t kYamaha = 0x43;
constexpr std::uint8_t kDataRequest = 0x11;
constexpr std::uint8_t kDataSet = 0x12;

/// Whether `message` has these bytes after its F0, its one-byte ID and a device number.
bool continuesWith(Bytes message, std::initializer_list<std::uint8_t> bytes) {
    return message.size() >= 4 + bytes.size() && message.back() == kSysExEnd &&
           std::ranges::equal(message.subspan(3, bytes.size()), bytes);
}

bool isGsReset(Bytes message) {
    return message.size() == 11 && message[1] == kRoland &&
           continuesWith(message, {0x42, kDataSet, 0x40, 0x00, 0x7F, 0x00});
}

bool isXgReset(Bytes message) {
    return message.size() == 9 && message[1] == kYamaha && message[2] >> 4 == 1 &&
           continuesWith(message, {0x4C, 0x00, 0x00, 0x7E, 0x00});
}

/// The command follows the device number and a model ID, which ends at its first byte above 0.
std::optional<std::size_t> rolandCommandAt(Bytes message) {
    if (message.size() < 9 || message[1] != kRoland || message.back() != kSysExEnd ||
        (message[2] > 0x1F && message[2] != 0x7F))
        return std::nullopt;
    std::size_t at = 3;
    while (message[at] == 0)
        ++at;
    ++at;
    if (at + 4 >= message.size() || (message[at] != kDataRequest && message[at] != kDataSet))
        return std::nullopt;
    return at;
}

QString rolandText(Bytes message, std::size_t commandAt) {
    const Checksum checksum = *rolandChecksum(message);
    const QString name =
        isGsReset(message)
            ? Text::tr("GS Reset")
            : (message[commandAt] == kDataSet ? Text::tr("Roland Data Set, model %1")
                                              : Text::tr("Roland Data Request, model %1"))
                  .arg(toShortHex(message.subspan(3, commandAt - 3), 6));
    if (checksum.isRight())
        return Text::tr("%1, checksum right").arg(name);
    return Text::tr("Wrong checksum %1, should be %2: %3")
        .arg(toHex(checksum.sent.value()), toHex(checksum.right.value()), name);
}

} // namespace

QString summary(Bytes message) {
    if (const auto universal = Universal::from(message)) {
        if (QString text = universal->text(); !text.isEmpty())
            return text;
    }
    if (const auto commandAt = rolandCommandAt(message))
        return rolandText(message, *commandAt);
    if (isXgReset(message))
        return Text::tr("XG System On");
    const Bytes id = message.empty() ? Bytes() : manufacturerId(message.subspan(1));
    return id.empty() ? QString() : manufacturerText(id);
}

bool isReset(Bytes message) {
    const auto universal = Universal::from(message);
    return (universal && universal->isGeneralMidiSwitch()) || isXgReset(message) ||
           (isGsReset(message) && rolandChecksum(message).value_or(Checksum()).isRight());
}

std::optional<TimeCode> fullTimeCode(Bytes message) {
    const auto universal = Universal::from(message);
    return universal ? universal->fullTimeCode() : std::nullopt;
}

std::optional<QString> identity(Bytes message) {
    const auto universal = Universal::from(message);
    return universal ? universal->identity() : std::nullopt;
}

std::optional<Checksum> rolandChecksum(Bytes message) {
    const auto commandAt = rolandCommandAt(message);
    if (!commandAt)
        return std::nullopt;
    const auto sent = message.end() - 2;
    const unsigned sum =
        std::accumulate(message.begin() + static_cast<std::ptrdiff_t>(*commandAt) + 1, sent, 0U);
    return Checksum{Value7(*sent), Value7(static_cast<int>(-sum & 0x7FU))};
}

} // namespace fivepin::midi::sysex
