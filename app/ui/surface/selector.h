#pragma once

#include "face.h"
#include "ui/look/wheel_notches.h"

#include <QWidget>

namespace fivepin::ui {

/// A switch with named positions. A few stand in a column, each with a lamp; more are in a menu.
class Selector final : public QWidget {
    Q_OBJECT

public:
    static constexpr qsizetype kMostInARow = 4;
    static constexpr qsizetype kMostListed = 6;

    Selector(const QString& name, QStringList positions);

    /// Without a position, the face's value is none of them.
    void setFace(const Face& face, std::optional<int> position);
    std::optional<int> position() const { return position_; }
    bool needsWholeHeight() const {
        return positions_.size() > kMostInARow && positions_.size() <= kMostListed;
    }
    /// Where a click chooses it. Empty if it is in the menu.
    QRectF areaOf(int position) const;

    QSize sizeHint() const override;

signals:
    void chosen(int position);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF room() const;
    bool isListed() const;
    void paintList(QPainter& painter) const;
    void paintBox(QPainter& painter) const;
    void showMenu();
    void step(int count);

    QStringList positions_;
    Face face_;
    std::optional<int> position_;
    WheelNotches notches_;
};

} // namespace fivepin::ui
