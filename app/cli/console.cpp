#include "console.h"

#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/json_line.h"

#include <cerrno>
#include <cstdio>

namespace fivepin::cli {
namespace {

/// Why standard output first failed. Nothing more is written to it then.
int outputError = 0;

bool put(const QByteArray& line, std::FILE* stream) {
    const QByteArray whole = line + '\n';
    return std::fwrite(whole.constData(), whole.size(), 1, stream) == 1;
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
    if (outputError == 0 && !put(line, stdout))
        outputError = errno;
}

void printEvent(const midi::Event& event, const std::optional<QString>& port, Format format) {
    printLine(format == Format::Json ? midi::jsonLine(event, port)
                                     : textLine(event, port).toUtf8());
}

bool flushOutput() {
    if (outputError == 0 && std::fflush(stdout) != 0)
        outputError = errno;
    if (outputError == 0 || outputError == EPIPE || outputError == EINTR)
        return outputError == 0;
    throw Error(Text::tr("Cannot write the output: %1.").arg(qt_error_string(outputError)));
}

} // namespace fivepin::cli
