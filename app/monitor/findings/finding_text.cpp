#include "finding_text.h"

#include "midi/controllers.h"
#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/sysex/manufacturers.h"
#include "midi/text.h"

namespace fivepin::monitor {
namespace {

using Kind = Finding::Kind;

QString controlName(const Finding& finding, const midi::Naming& naming) {
    const Message message = finding.event.message;
    QString name = message.type() == Type::PitchBend
                       ? Text::tr("Pitch bend")
                       : naming.controller(message.channel(), message.controller());
    if (name.startsWith(u"Undefined ("))
        name = Text::tr("CC %1").arg(naming.notation.number(message.controller().value()));
    return Text::tr("%1 on channel %2").arg(name, QString::number(message.channel().number()));
}

FindingText encoderText(const Finding& finding, const midi::Naming& naming) {
    const QString control = controlName(finding, naming);
    if (!finding.encoding) {
        return {
            "relative_encoder", Text::tr("%1 looks like a relative encoder.").arg(control),
            Text::tr("It repeats one value. Turn it the other way too, and its mode will show.")};
    }
    const QStringList modes{Text::tr("two's complement"), Text::tr("sign and magnitude"),
                            Text::tr("binary offset")};
    const auto step = [&](std::int16_t steps) {
        return naming.notation.number(encodeRelative(*finding.encoding, steps).value());
    };
    return {"relative_encoder",
            Text::tr("%1 is a relative encoder, most likely in %2.")
                .arg(control, modes.at(static_cast<int>(*finding.encoding))),
            Text::tr("It sends steps, not a position: %1 is one up and %2 is one down. Choose that "
                     "mode where you map it.")
                .arg(step(1), step(-1))};
}

FindingText busyLineText(const Finding& finding) {
    constexpr int kSurelyNoDin = 110;
    return {"busy_line",
            (finding.percent > kSurelyNoDin
                 ? Text::tr("The traffic reached %1% of what a DIN cable can carry.")
                 : Text::tr("A DIN cable is near saturation: the traffic filled %1% of it."))
                .arg(finding.percent),
            Text::tr("Over DIN, notes will come late or be dropped. Thin out controllers and "
                     "pressure, or spread the channels over more cables. USB has no such limit.")};
}

FindingText printedText(const Finding& finding) {
    constexpr qsizetype kMostQuoted = 60;
    const QString text =
        printable(QString::fromUtf8(finding.event.data.simplified()).left(kMostQuoted));
    const bool isBoot = finding.kind == Kind::BootText;
    const QString what =
        isBoot ? Text::tr("The board has restarted, and printed its boot text: \"%1\".")
               : Text::tr("Text is printed among the MIDI: \"%1\".");
    const QString fate = finding.bytesHeldBack > 0
                             ? Text::tr("%1 held back.").arg(byteCount(finding.bytesHeldBack))
                             : Text::tr("A receiver takes it for notes or controllers.");
    return {
        "printed_text", what.arg(text) + u' ' + fate,
        isBoot
            ? Text::tr(
                  "An ESP32 or ESP8266 prints this on its first UART whenever it starts. If you "
                  "did not restart it, check its power. Another UART keeps it out of the MIDI.")
            : Text::tr("Take the Serial.print calls out of the sketch, or print to another port.")};
}

FindingText halfOrderText(const Finding& finding, const midi::Naming& naming) {
    const auto [coarse, fine] = cc::pairOf(finding.event).value_or(midi::ControllerPair());
    return {"fine_half_first",
            Text::tr("%1 sends its fine half first: CC %2 (LSB), then CC %3 (MSB).")
                .arg(controlName(finding, naming), naming.notation.number(fine.value()),
                     naming.notation.number(coarse.value())),
            Text::tr("MIDI has the coarse half first, so its 14-bit values jump. Choose \"Read "
                     "14-bit values fine half first\" under In, or use --fine-first.")};
}

FindingText textOfOne(const Finding& finding, const midi::Naming& naming) {
    const midi::Event& event = finding.event;
    switch (finding.kind) {
    case Kind::Lost:
        return {"lost", Text::tr("Bytes were lost. %1.").arg(midi::detailOf(event)),
                Text::tr("The log has a Lost row with the reason for each.")};
    case Kind::FeedbackLoop:
        return {"feedback_loop",
                Text::tr("This looks like a feedback loop: %1 keeps going out and coming back in.")
                    .arg(midi::textOf(event, naming)),
                Text::tr("Turn off Thru here, or the echo in the other device. If it goes on "
                         "without Thru, the device is repeating itself.")};
    case Kind::PrintedText:
    case Kind::BootText: return printedText(finding);
    case Kind::FineHalfFirst: return halfOrderText(finding, naming);
    case Kind::StuckNote:
        return {
            "stuck_note",
            Text::tr("%1 on channel %2 was never released.")
                .arg(naming.towards(event.direction)
                         .note(event.message.channel(), event.message.note(), midi::soundOf(event)),
                     QString::number(event.message.channel().number())),
            Text::tr("Unless the key is still down, its Note Off was lost, or was sent with "
                     "another channel or note. Panic ends it on the outputs.")};
    case Kind::StrayBytes:
        return {"stray_bytes",
                Text::tr("Bytes came that belong to no message: %1.").arg(midi::faultText(event)),
                Text::tr("Once, on plugging in, that is harmless. If it goes on, check the baud "
                         "rate and the cable, and that the sketch prints no text.")};
    case Kind::CutShort:
        return {"cut_short",
                Text::tr("A message lacks its last bytes: %1.").arg(midi::faultText(event)),
                Text::tr("The sender left them out, or they were dropped on the way, as by a "
                         "loose cable or a full buffer.")};
    case Kind::UnterminatedSysEx:
        return {"unterminated_sysex", Text::tr("A SysEx did not end with F7."),
                Text::tr("It was interrupted, or has a data byte above 7F. Most gear ignores such "
                         "a message.")};
    case Kind::BadChecksum:
        return {"bad_checksum",
                Text::tr("A SysEx (%1) has the checksum %2, and needs %3.")
                    .arg(midi::sysex::manufacturerText(
                             midi::sysex::manufacturerId(event.bytes().subspan(1))),
                         midi::toHex(static_cast<std::uint8_t>(finding.between.first)),
                         midi::toHex(static_cast<std::uint8_t>(finding.between.second))),
                Text::tr("The device will ignore it. It was damaged on the way, or edited without "
                         "working out the checksum again.")};
    case Kind::BusyLine: return busyLineText(finding);
    case Kind::UnsteadyClock:
        return {"unsteady_clock", Text::tr("The clock is unsteady: %1.").arg(midi::detailOf(event)),
                Text::tr("Gear that follows it will waver. Send the clock from hardware, or on a "
                         "cable with less other traffic. A busy computer can also be the cause.")};
    case Kind::JitteryControl:
        return {"jittery_control",
                Text::tr("%1 jitters between %2 and %3.")
                    .arg(controlName(finding, naming),
                         naming.notation.number(finding.between.first),
                         naming.notation.number(finding.between.second)),
                Text::tr("Its potentiometer is noisy or worn. In a sketch, smooth the reading and "
                         "send only when it has moved by more than the noise.")};
    case Kind::RelativeEncoder: return encoderText(finding, naming);
    }
    return {};
}

} // namespace

FindingText describe(const Finding& finding, const midi::Naming& naming) {
    FindingText text = textOfOne(finding, naming);
    const bool isCounted = finding.kind == Kind::Lost ||
                           (finding.kind >= Kind::StrayBytes && finding.kind <= Kind::BadChecksum);
    if (isCounted && finding.count > 1)
        text.what += u' ' + Text::tr("The first of %L1.").arg(finding.count);
    return text;
}

} // namespace fivepin::monitor
