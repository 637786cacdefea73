#pragma once

// What an event means, in the words that the window and the command line share.

#include "event.h"
#include "naming.h"
#include "port_names.h"

#include <QString>

namespace fivepin::midi {

/// Its context, or else what a General MIDI device would take it to be.
Sound soundOf(const Event& event);

/// "Note On".
QString titleOf(const Event& event, const Naming& naming = {});
/// "C4 (60) velocity 100". Empty where the title says it all.
QString detailOf(const Event& event, const Naming& naming = {});
/// Title and detail together.
QString textOf(const Event& event, const Naming& naming = {});
// The same three, appended.
void writeTitle(Utf8Text& out, const Event& event, const Naming& naming);
void writeDetail(Utf8Text& out, const Event& event, const Naming& naming);
void writeText(Utf8Text& out, const Event& event, const Naming& naming);

/// The title for a column that is read at a glance: a Note On with velocity 0 is a "Note Off (v0)".
QString columnTitleOf(const Event& event, const Naming& naming);
/// "90 3C (Note On was cut short)".
QString faultText(const Event& fault);
/// "12.4031".
QString secondsText(Timestamp time);
void writeSeconds(Utf8Text& out, Timestamp time);

/// "Piano". Empty for SourceKind::None.
QString sourceName(SourceKind kind);
/// An input goes by its own name.
QString sourceName(Source source, const PortNames& names);

} // namespace fivepin::midi
