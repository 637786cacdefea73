#pragma once

#include "engine/sources/control_state.h"
#include "midi/names.h"

#include <QWidget>

namespace fivepin::ui {

/// The widget of one control, joined to the control state.
struct ControlView {
    std::size_t control;
    QWidget* widget;
    /// Shows what the control state has now, and sends nothing.
    std::function<void()> refresh;

    /// It holds until the control state gets another mapping. See Face for `detailed`.
    static ControlView make(engine::ControlState& controlState, std::size_t control,
                            midi::MiddleC middleC, bool detailed);
};

/// Its own, or else its channel's.
QColor colourOf(const engine::ControlState& controlState, std::size_t control);

} // namespace fivepin::ui
