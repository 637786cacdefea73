#pragma once

#include "event.h"
#include "naming.h"
#include "smf/song.h"

#include <QString>

#include <optional>

namespace fivepin::midi {

/// An event as one line of JSON, without the line end. With a port name, `port` and `dir` are
/// included. docs/command-line.md lists the fields, which scripts rely on.
QByteArray jsonLine(const Event& event, const std::optional<QString>& port,
                    const Naming& naming = {}, std::optional<TrackPlace> place = std::nullopt);
void writeJsonLine(Utf8Text& out, const Event& event, const std::optional<QString>& port,
                   const Naming& naming, std::optional<TrackPlace> place);
/// Its `type`: "note_on".
const char* typeNameOf(const Event& event);

} // namespace fivepin::midi
