#pragma once

#include "commands.h"
#include "midi/event.h"

namespace fivepin::cli {

/// One line on standard error, after the program's name.
void complain(const QString& text);
/// Tells a waiting script that the ports are open.
void announceReady();

/// One line on standard output.
void printLine(const QByteArray& line);
/// An event from a port has a time and a direction. One from a bare stream has neither.
void printEvent(const midi::Event& event, const std::optional<QString>& port, Format format);
/// Returns false if the reader has gone, as `head` does. Throws Error for any other failure.
bool flushOutput();

} // namespace fivepin::cli
