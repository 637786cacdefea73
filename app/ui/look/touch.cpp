#include "touch.h"

#include <QCoreApplication>
#include <QTouchEvent>
#include <QWidget>

namespace fivepin::ui {
namespace {

class TouchAsMouse final : public QObject {
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type != QEvent::TouchBegin && type != QEvent::TouchUpdate && type != QEvent::TouchEnd &&
            type != QEvent::TouchCancel)
            return false;
        bool lifted = type == QEvent::TouchEnd || type == QEvent::TouchCancel;
        for (const QEventPoint& point : static_cast<QTouchEvent*>(event)->points()) {
            if (!finger_ && point.state() == QEventPoint::Pressed)
                finger_ = point.id();
            if (point.id() != finger_)
                continue;
            place_ = point.position();
            lifted = lifted || point.state() == QEventPoint::Released;
            if (point.state() == QEventPoint::Pressed)
                send(QEvent::MouseButtonPress, Qt::LeftButton, Qt::LeftButton);
            else if (point.state() == QEventPoint::Updated)
                send(QEvent::MouseMove, Qt::NoButton, Qt::LeftButton);
        }
        if (lifted && std::exchange(finger_, std::nullopt))
            send(QEvent::MouseButtonRelease, Qt::LeftButton, Qt::NoButton);
        event->accept();
        return true;
    }

private:
    void send(QEvent::Type type, Qt::MouseButton button, Qt::MouseButtons buttons) const {
        auto* widget = static_cast<QWidget*>(parent());
        QMouseEvent event(type, place_, widget->mapToGlobal(place_), button, buttons, {});
        QCoreApplication::sendEvent(widget, &event);
    }

    std::optional<int> finger_;
    QPointF place_;
};

} // namespace

void takeTouchAsMouse(QWidget& widget) {
    widget.setAttribute(Qt::WA_AcceptTouchEvents);
    widget.installEventFilter(new TouchAsMouse(&widget));
}

} // namespace fivepin::ui
