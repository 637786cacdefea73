#pragma once

#include <QWidget>

namespace fivepin::ui {

/// Like QWidget::update(), for what traffic changes. Qt paints all that is due in one go, which
/// would keep a key waiting for milliseconds. Each area given here is painted in a turn of the
/// event loop of its own, so a key waits for one of them at most.
void updateInOwnTurn(QWidget& widget, const QRect& area);

} // namespace fivepin::ui
