#pragma once

// What the monitor's views paint alike.

#include "midi/event.h"

#include <QPainter>

namespace fivepin::ui {

/// On one line, with an ellipsis if it does not fit.
void paintText(QPainter& painter, const QRect& area, const QString& text, const QFont& font,
               const QColor& colour, Qt::Alignment across = Qt::AlignLeft);
/// The channel's number on its colour, in the middle of `area`.
void paintChip(QPainter& painter, const QRect& area, Channel channel, const QFont& font);
/// The arrow for in or out, at the left of `area`. Returns what is left of that.
QRect paintDirection(QPainter& painter, const QRect& area, midi::Direction direction,
                     const QFont& font);
/// What an empty view says.
void paintAdvice(QPainter& painter, const QRect& area, const QString& heading,
                 const QString& advice);

} // namespace fivepin::ui
