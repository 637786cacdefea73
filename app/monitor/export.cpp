#include "export.h"

#include "midi/capture_format.h"
#include "midi/copy_finder.h"
#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/json_line.h"
#include "midi/smf/smf_writer.h"
#include "midi/text.h"

#include <QFileInfo>
#include <QSaveFile>

namespace fivepin::monitor {
namespace {

using midi::Event;

/// A spreadsheet would run a cell that begins like a formula.
QByteArray csvCell(const QString& raw) {
    QString text = printable(raw);
    if (QStringView(u"=+-@").contains(text.trimmed().left(1)) && !text.trimmed().isEmpty())
        text.prepend(u'\'');
    if (text.contains(u',') || text.contains(u'"') || text.contains(u';'))
        text = u'"' + text.replace(u'"', "\"\"") + u'"';
    return text.toUtf8();
}

/// Turns events into the bytes of one kind of file.
class Encoder {
public:
    Encoder(const ExportSource& source, FileKind kind) : source_(source), kind_(kind) {
        if (kind == FileKind::Capture)
            out = midi::capture::header(source.start.isValid() ? source.start
                                                               : QDateTime::currentDateTime());
        else if (kind == FileKind::Csv)
            out = "time,clock,port,dir,channel,type,data1,data2,text,bytes\r\n";
    }

    /// Returns false if the file has no place for it.
    bool add(const Event& event) {
        const QString port = source_.portName(event.port);
        switch (kind_) {
        case FileKind::Capture:
            if (event.kind == midi::EventKind::Meta)
                return false;
            if (const auto known = named_.constFind(event.port);
                known == named_.cend() || *known != port)
                midi::capture::appendPort(out, event.port, *named_.insert(event.port, port));
            midi::capture::appendEvent(out, event);
            return true;
        case FileKind::Csv: out += csvLine(event, port); return true;
        case FileKind::JsonLines:
            out += midi::jsonLine(event, port.isEmpty() ? std::nullopt : std::optional(port),
                                  source_.namingOptions.namingFor(port),
                                  source_.place ? source_.place() : std::nullopt) +
                   '\n';
            return true;
        case FileKind::StandardMidi:
            if (!midi::TakeWriter::holds(event) || !copies_.isOriginal(event))
                return false;
            song_.add(event, port);
            return true;
        case FileKind::SysEx:
            if (event.kind != midi::EventKind::SysEx || !copies_.isOriginal(event))
                return false;
            out += event.data;
            return true;
        }
        return false;
    }

    void finish() {
        if (kind_ == FileKind::StandardMidi)
            out = song_.finish();
    }

    QByteArray out;

private:
    QByteArray csvLine(const Event& event, const QString& port) const {
        const midi::Bytes bytes = event.bytes();
        const auto data = [&](std::size_t at) {
            return event.kind == midi::EventKind::Message && at < bytes.size()
                       ? QByteArray::number(bytes[at])
                       : QByteArray();
        };
        const auto sinceStart = std::chrono::floor<std::chrono::milliseconds>(event.time);
        return QByteArrayList{
                   QByteArray::number(std::chrono::duration<double>(event.time).count(), 'f', 6),
                   source_.start.toUTC()
                       .addMSecs(sinceStart.count())
                       .toString(Qt::ISODateWithMs)
                       .toLatin1(),
                   csvCell(port),
                   port.isEmpty()                           ? ""
                   : event.direction == midi::Direction::In ? "in"
                                                            : "out",
                   event.hasChannel() ? QByteArray::number(event.message.channel().number())
                                      : QByteArray(),
                   midi::typeNameOf(event).toLatin1(),
                   data(1),
                   data(2),
                   csvCell(midi::textOf(event, source_.namingOptions.namingFor(port))),
                   midi::toHex(bytes).toLatin1()}
                   .join(',') +
               "\r\n";
    }

    const ExportSource& source_;
    FileKind kind_;
    QMap<midi::PortId, QString> named_;
    midi::CopyFinder copies_;
    midi::TakeWriter song_{source_.format, Tempo()};
};

} // namespace

FileKind kindOfFile(const QString& path) {
    static const QMap<QString, FileKind> kinds{
        {"fivepin", FileKind::Capture},   {"csv", FileKind::Csv},
        {"jsonl", FileKind::JsonLines},   {"mid", FileKind::StandardMidi},
        {"midi", FileKind::StandardMidi}, {"kar", FileKind::StandardMidi},
        {"syx", FileKind::SysEx}};
    const auto found = kinds.constFind(QFileInfo(path).suffix().toLower());
    if (found == kinds.cend()) {
        throw Error(Text::tr("The name %1 does not say what to write. End it in .fivepin, .csv, "
                             ".jsonl, .mid or .syx.")
                        .arg(path));
    }
    return *found;
}

QString Exported::text(const QString& path) const {
    QString saved = written == 1 ? Text::tr("Saved 1 message in %1.").arg(path)
                                 : Text::tr("Saved %L1 messages in %2.").arg(written).arg(path);
    if (leftOut == 0)
        return saved;
    return saved + u' ' +
           Text::tr("Left out %L1 that such a file has no place for, or that only repeat "
                    "a message on another port.")
               .arg(leftOut);
}

Exported exportEvents(const ExportSource& source, const QString& path) {
    constexpr qsizetype kBlock = 1 << 18;
    const FileKind kind = kindOfFile(path);
    QSaveFile file(path);
    const auto require = [&](bool done) {
        if (!done)
            throw Error(Text::tr("Cannot write %1: %2.").arg(path, file.errorString()));
    };
    require(file.open(QIODevice::WriteOnly));

    Encoder encoder(source, kind);
    const auto flush = [&] {
        require(file.write(encoder.out) == encoder.out.size());
        encoder.out.clear();
    };
    Exported result;
    while (const std::optional<Event> event = source.next()) {
        if (event->kind == midi::EventKind::PortChange)
            continue;
        ++(encoder.add(*event) ? result.written : result.leftOut);
        if (encoder.out.size() >= kBlock)
            flush();
    }
    if (result.written == 0 && (kind == FileKind::SysEx || kind == FileKind::StandardMidi))
        throw Error(
            Text::tr("%1 was not written: there is no message that it could hold.").arg(path));
    encoder.finish();
    flush();
    require(file.commit());
    return result;
}

QString textLine(const Event& event, const std::optional<QString>& port,
                 const midi::Naming& naming) {
    QString line;
    if (port) {
        line = midi::secondsText(event.time).rightJustified(9) +
               (event.direction == midi::Direction::In ? "  in  " : "  out ") + printable(*port) +
               "  ";
    }
    line += event.hasChannel() ? QStringLiteral("ch %1").arg(event.message.channel().number(), -2)
                               : QString(5, u' ');
    line += "  " + midi::titleOf(event).leftJustified(16) + u' ';
    const QString detail = midi::detailOf(event, naming);
    if (event.bytes().empty())
        return line + detail;
    return line + detail.leftJustified(34) + "  " + midi::toHex(event.bytes());
}

} // namespace fivepin::monitor
