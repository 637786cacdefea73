#include "wiring.h"

#include <QRegularExpression>

namespace fivepin::mapping {

std::optional<PinName> PinName::parse(const QString& text) {
    static const QRegularExpression form(R"(^([AD]?)(\d\d?)(?::(1[0-5]|\d))?$)");
    const QRegularExpressionMatch match = form.match(text.trimmed().toUpper());
    if (!match.hasMatch())
        return std::nullopt;
    const auto numberAt = [&](int group) {
        return static_cast<std::uint8_t>(match.captured(group).toInt());
    };
    const bool analog = match.captured(1) == u"A";
    return match.hasCaptured(3) ? PinName{analog, numberAt(2), numberAt(3)}
                                : PinName{analog, numberAt(2)};
}

PinName PinName::of(controls::Pin pin, link::Board board) {
    const int pastA0 = static_cast<int>(pin) - controls::firstAnalogPin(board);
    return {pastA0 >= 0, static_cast<std::uint8_t>(pastA0 >= 0 ? pastA0 : static_cast<int>(pin))};
}

QString PinName::text() const {
    return (isAnalog ? u'A' : u'D') + QString::number(number) +
           (channel ? u':' + QString::number(*channel) : QString());
}

std::optional<controls::Pin> PinName::on(link::Board board) const {
    const int first = controls::firstAnalogPin(board);
    const int pin = number + (isAnalog ? first : 0);
    if (pin >= (isAnalog ? controls::pinCount(board) : first))
        return std::nullopt;
    return static_cast<controls::Pin>(pin);
}

QString textOf(const PinNames& pins) {
    QStringList words;
    for (const PinName& pin : pins)
        words += pin.text();
    return words.join(u' ');
}

} // namespace fivepin::mapping
