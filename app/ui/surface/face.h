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

    bool operator==(const Face& other) const = default;
};

/// The name along the bottom, and the mark of the focus.
void paintName(QPainter& painter, const QWidget& control);
/// With a share from 0 to 1 the ring of lights fills up to it. Without, one light stands at
/// `turns`.
void paintKnob(QWidget& control, const Face& face, std::optional<qreal> share, qreal turns = 0);

} // namespace fivepin::ui
