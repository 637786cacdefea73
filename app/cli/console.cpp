#include "console.h"

#include <QJsonDocument>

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

} // namespace

void printError(const QString& text) {
    put("fivepin-cli: " + printable(text).toUtf8(), stderr);
}

void announceReady() {
    put("ready", stderr);
}

void printLine(const QByteArray& line) {
    if (outputError == 0 && !put(line, stdout))
        outputError = errno;
}

void printLines(std::string_view lines) {
    if (outputError == 0 && std::fwrite(lines.data(), 1, lines.size(), stdout) != lines.size())
        outputError = errno;
}

QByteArray compact(const QJsonObject& object) {
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

bool flushOutput() {
    if (outputError == 0 && std::fflush(stdout) != 0)
        outputError = errno;
    if (outputError == 0 || outputError == EPIPE || outputError == EINTR)
        return outputError == 0;
    throw Error(Text::tr("Cannot write the output: %1.").arg(qt_error_string(outputError)));
}

} // namespace fivepin::cli
