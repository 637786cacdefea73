#pragma once

#include "engine/desk.h"
#include "midi/names.h"

#include <QWidget>

namespace fivepin::ui {

/// The widget of one control, joined to the desk.
struct ControlView {
    std::size_t control;
    QWidget* widget;
    /// Shows what the desk has now, and sends nothing.
    std::function<void()> refresh;

    /// It holds until the desk gets another mapping.
    static ControlView make(engine::Desk& desk, std::size_t control, midi::MiddleC middleC);
};

} // namespace fivepin::ui
