#include "printer.h"

#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/json_line.h"
#include "monitor/export.h"
#include "monitor/findings/finding_text.h"

#include <QJsonObject>

namespace fivepin::cli {

void Printer::read(midi::Event& event, const std::optional<QString>& port,
                   std::optional<midi::TrackPlace> place) {
    if (!naming_ || port != namingPort_) {
        namingPort_ = port;
        naming_ = options_.namingOptions.namingFor(port.value_or(QString()));
    }
    const midi::Naming& naming = *naming_;
    midi::giveRole(event, naming.device);
    const midi::EventNumber number = decoder_.read(event);
    if (options_.findings) {
        diagnostics_.examine(event, number, naming.device);
        if (port)
            names_.insert(event.port, *port);
        return;
    }
    if (isFull())
        return;

    if (options_.format == Format::Json) {
        midi::writeJsonLine(lines_, event, port, naming, place);
        return endLine();
    }
    if (place) {
        static const Phrase where(Text::tr("%1  track %2  "));
        const int track = static_cast<int>(place->track) + 1;
        lines_.fill(
            where,
            [&] {
                const qsizetype start = lines_.size();
                midi::writeSeconds(lines_, event.time);
                lines_.padLeft(start, 9);
            },
            [&] { lines_ << track << (track < 10 ? " " : ""); });
    }
    monitor::writeTextLine(lines_, event, port, naming);
    endLine();
}

void Printer::printFindings(std::optional<midi::Timestamp> now) {
    if (!options_.findings)
        return;
    diagnostics_.checkNotes(decoder_, now);
    for (const auto& [key, finding] : diagnostics_.findings().all()) {
        const int variant = 2 * static_cast<int>(finding.kind) + (finding.encoding ? 1 : 0);
        if (printed_.insert({finding.number, variant}).second && !isFull()) {
            lines_ << QString::fromUtf8(lineFor(finding));
            endLine();
        }
    }
    if (!now && diagnostics_.findings().isCutOff())
        printError(Text::tr("Only the first %1 findings of a kind are printed.")
                       .arg(monitor::Findings::kMostOfAKind));
    if (!now && printed_.empty())
        printError(Text::tr("Nothing wrong was found."));
}

void Printer::endLine() {
    constexpr qsizetype kBlock = 1 << 16;
    lines_ << '\n';
    if (linesLeft_)
        --*linesLeft_;
    if (lines_.size() >= kBlock) {
        printLines(lines_.view());
        lines_.truncate(0);
    }
}

bool Printer::flush() {
    printLines(lines_.view());
    lines_.truncate(0);
    return flushOutput();
}

QByteArray Printer::lineFor(const monitor::Finding& finding) const {
    const midi::Event& event = finding.event;
    const QString port = names_.value(event.port);
    const QString direction = event.direction == midi::Direction::In ? "in" : "out";
    const monitor::FindingText text =
        monitor::describe(finding, options_.namingOptions.namingFor(port));
    if (options_.format == Format::Text) {
        const QString where =
            port.isEmpty() ? QString()
                           : QStringLiteral(", %1 s, %2 %3")
                                 .arg(midi::secondsText(event.time), direction, printable(port));
        return Text::tr("Message %1%2: %3\n    %4")
            .arg(QString::number(finding.number + 1), where, text.what, text.advice)
            .toUtf8();
    }
    QJsonObject object{{"type", "finding"},
                       {"finding", text.id},
                       {"text", text.what},
                       {"advice", text.advice},
                       {"line", finding.number + 1},
                       {"time", std::chrono::duration<double>(event.time).count()},
                       {"bytes", midi::toHex(event.bytes())}};
    if (!port.isEmpty()) {
        object.insert(u"port", port);
        object.insert(u"dir", direction);
    }
    if (finding.encoding)
        object.insert(u"mode", std::array{"twos_complement", "sign_magnitude", "binary_offset"}.at(
                                   static_cast<std::size_t>(*finding.encoding)));
    return compact(object);
}

} // namespace fivepin::cli
