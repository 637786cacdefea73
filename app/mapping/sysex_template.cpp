#include "sysex_template.h"

#include "midi/hex.h"
#include "midi/sysex/sysex.h"
#include "midi/text.h"

#include <QRegularExpression>

namespace fivepin::mapping {
namespace {

/// In the order of their marks.
const QStringList& slotNames() {
    static const QStringList names{"vv", "vh", "vl", "cs"};
    return names;
}

} // namespace

SysExTemplate SysExTemplate::parse(const QString& text) {
    static const QRegularExpression gap("[\\s,]+");
    SysExTemplate parsed;
    qsizetype statusBytes = 0;
    for (const QString& word : text.split(gap, Qt::SkipEmptyParts)) {
        if (const qsizetype slot = slotNames().indexOf(word.toLower()); slot >= 0) {
            parsed.pattern_ += static_cast<char>(kValue + slot);
            continue;
        }
        const QByteArray bytes = midi::parseHex(word);
        statusBytes += std::ranges::count_if(midi::bytesOf(bytes), isStatusByte);
        parsed.pattern_ += bytes;
    }
    if (!parsed.pattern_.startsWith('\xF0') || !parsed.pattern_.endsWith('\xF7') ||
        statusBytes != 2)
        throw Error(Text::tr("It must begin with F0 and end with F7, with 00 to 7F between."));
    parsed.check();
    return parsed;
}

void SysExTemplate::check() const {
    if (pattern_.size() > kMostBytes)
        throw Error(Text::tr("It is longer than the limit of %1 bytes.").arg(kMostBytes));
    if (isWide() != pattern_.contains(kLow) || (isWide() && pattern_.contains(kValue)))
        throw Error(Text::tr("Write vv for a 7-bit value, or both vh and vl for a 14-bit one."));
    if (pattern_.contains(kChecksum) &&
        (pattern_.indexOf(kChecksum) != pattern_.size() - 2 ||
         !midi::sysex::decode(midi::bytesOf(filled(Level()))).checksum))
        throw Error(Text::tr("cs must stand just before the F7 of a message whose checksum is "
                             "known, such as Roland's F0 41 10 42 12 40 00 04 vv cs F7."));
}

QString SysExTemplate::text() const {
    QStringList words;
    for (const char byte : pattern_)
        words += slotNames().value(byte - kValue, midi::toHex(static_cast<std::uint8_t>(byte)));
    return words.join(u' ');
}

QByteArray SysExTemplate::filled(Level level) const {
    QByteArray message = pattern_;
    message.replace(kValue, static_cast<char>(lsb(level).value()))
        .replace(kHigh, static_cast<char>(msb(level).value()))
        .replace(kLow, static_cast<char>(lsb(level).value()))
        .replace(kChecksum, '\0');
    if (const qsizetype at = pattern_.indexOf(kChecksum); at >= 0) {
        if (const auto checksum = midi::sysex::decode(midi::bytesOf(message)).checksum)
            message[at] = static_cast<char>(checksum->right.value());
    }
    return message;
}

std::optional<Level> SysExTemplate::valueIn(const QByteArray& message) const {
    if (message.size() != pattern_.size())
        return std::nullopt;
    const auto at = [&](char slot) {
        return Value7(pattern_.contains(slot) ? message[pattern_.indexOf(slot)] : 0);
    };
    const Level level = join(at(kHigh), at(isWide() ? kLow : kValue));
    return filled(level) == message ? std::optional(level) : std::nullopt;
}

} // namespace fivepin::mapping
