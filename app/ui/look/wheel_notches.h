#pragma once

#include <QWheelEvent>

namespace fivepin::ui {

/// Counts whole notches of a mouse wheel. A touchpad sends fractions, which add up.
class WheelNotches {
public:
    int take(const QWheelEvent& event) {
        rest_ += event.inverted() ? -event.angleDelta().y() : event.angleDelta().y();
        const int notches = rest_ / QWheelEvent::DefaultDeltasPerStep;
        rest_ %= QWheelEvent::DefaultDeltasPerStep;
        return notches;
    }

private:
    int rest_ = 0;
};

} // namespace fivepin::ui
