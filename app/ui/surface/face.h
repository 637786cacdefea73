#pragma once

#include <QColor>
#include <QString>

#include <optional>

class QPainter;
class QWidget;

namespace fivepin::ui {

/// What a control shows besides its position.
struct Face {
    QColor colour;
    QString value;
    /// Where hardware stands that has not yet picked the control up, from 0 to 1.
    std::optional<qreal> hardware{};
    /// In a group: a knob has an arc, the value stands above it and the name may take two lines.
    bool detailed = false;
    bool centred = false;
    bool isKnown = true; ///< Otherwise its value is a guess, and a dash stands in its place.

    bool operator==(const Face& other) const = default;
};

/// The name along the bottom, and the mark of the focus.
void paintName(QPainter& painter, const QWidget& control);
/// What a detailed control leaves free for them.
constexpr qreal kValueHeight = 15;
constexpr qreal kTwoLinesHeight = 26;
/// The value along the top, the name along the bottom, and the mark of the focus.
void paintCaptions(QPainter& painter, const QWidget& control, const Face& face);
/// In up to two lines, from the top of that room.
void paintLongName(QPainter& painter, const QWidget& control);
/// At which the name fits into two lines.
int widthForName(const QString& name);
/// The colour, dark enough for a thin line in the light theme.
QColor lineColour(const QColor& colour);

/// With a share from 0 to 1 the ring of lights fills up to it. Without, one light stands at
/// `turns`.
void paintKnob(QWidget& control, const Face& face, std::optional<qreal> share, qreal turns = 0);

} // namespace fivepin::ui
