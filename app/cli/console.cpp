#include "console.h"

#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/json_line.h"

#include <cerrno>
#include <cstdio>

namespace fivepin::cli {
namespace {

void put(const QByteArray& line, std::FILE* stream) {
    const QByteArray whole = line + '\n';
    std::ignore = std::fwrite(whole.constData(), 1, whole.size(), stream); // See flushOutput().
}

QString textLine(const midi::Event& event, const std::optional<QString>& port) {
    QString line;
    if (port) {
        line = midi::secondsText(event.time).rightJustified(9) +
               (event.direction == midi::Direction::In ? "  in  " : "  out ") + printable(*port) +
               "  ";
    }
    line += event.hasChannel() ? QStringLiteral("ch %1").arg(event.message.channel().number(), -2)
                               : QString(5, u' ');
    line += "  " + midi::titleOf(event).leftJustified(16) + u' ';
    if (event.bytes().empty())
        return line + midi::detailOf(event);
    return line + midi::detailOf(event).leftJustified(34) + "  " + midi::toHex(event.bytes());
}

} // namespace

void complain(const QString& text) {
    put("fivepin-cli: " + printable(text).toUtf8(), stderr);
}

void announceReady() {
    put("ready", stderr);
}

void printLine(const QByteArray& line) {
    put(line, stdout);
}

void printEvent(const midi::Event& event, const std::optional<QString>& port, Format format) {
    printLine(format == Format::Json ? midi::jsonLine(event, port)
                                     : textLine(event, port).toUtf8());
}

bool flushOutput() {
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0)
        return true;
    if (errno == EPIPE)
        return false;
    throw Error(Text::tr("Cannot write the output: %1.").arg(qt_error_string(errno)));
}

} // namespace fivepin::cli
