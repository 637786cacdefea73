#pragma once

#include "ports/bridge/board_type.h"

#include <QWidget>

namespace fivepin::ui {

/// The circuits of DIN IN and DIN OUT, with the pins of one board.
class WiringPicture final : public QWidget {
public:
    WiringPicture();

    void setBoard(const ports::BoardType& board);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const ports::BoardType* board_ = nullptr;
};

} // namespace fivepin::ui
