#pragma once

class QWidget;

namespace fivepin::ui {

/// Gives the first finger on a widget to it as the mouse. Qt does that for only one widget at a
/// time.
void takeTouchAsMouse(QWidget& widget);

} // namespace fivepin::ui
