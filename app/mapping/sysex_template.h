#pragma once

#include "midi/event.h"
#include "scaling.h"

#include <QHash>
#include <QString>

#include <vector>

namespace fivepin::mapping {

/// A SysEx in hex, where `vv` stands for a 7-bit value, `vh` and `vl` for the halves of a 14-bit
/// one, and `cs` for the checksum.
class SysExTemplate {
public:
    static constexpr qsizetype kMostBytes = 512;

    /// Throws Error.
    static SysExTemplate parse(const QString& text);
    QString text() const;

    bool isEmpty() const { return pattern_.isEmpty(); }
    bool hasValue() const { return pattern_.contains(kValue) || isWide(); }
    bool isWide() const { return pattern_.contains(kHigh); }
    std::uint32_t hash() const { return static_cast<std::uint32_t>(qHash(pattern_)); }

    QByteArray filled(Level level) const;
    /// The value in a message that fits.
    std::optional<Level> valueIn(const QByteArray& message) const;

    bool operator==(const SysExTemplate& other) const = default;

private:
    // No SysEx holds these bytes, so they can mark the slots.
    static constexpr char kValue = '\x80';
    static constexpr char kHigh = '\x81';
    static constexpr char kLow = '\x82';
    static constexpr char kChecksum = '\x83';

    void check() const;

    QByteArray pattern_;
};

} // namespace fivepin::mapping
