#pragma once

#include <QComboBox>
#include <QLabel>
#include <QTest>
#include <QWheelEvent>
#include <QWidget>

namespace fivepin::test {

/// By the name that a screen reader would give it, or a button's text.
template <typename Widget>
Widget* named(const QWidget& parent, const QString& name) {
    // A widget that has been replaced must not be found in place of the new one.
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    for (Widget* child : parent.findChildren<Widget*>()) {
        if (child->property("accessibleName") == name ||
            (child->property("text") == name && !child->inherits("QLabel")))
            return child;
    }
    qFatal("There is no widget called %s", qPrintable(name));
}

inline bool shows(const QWidget& parent, const QString& text) {
    return std::ranges::any_of(parent.findChildren<QLabel*>(), [&](const QLabel* label) {
        return label->isVisible() && label->text().contains(text);
    });
}

/// Picks from a list as a user would. Returns false if there is no such entry.
inline bool choose(QComboBox* list, const QString& entry) {
    const int index = list->findText(entry);
    if (index < 0)
        return false;
    list->setCurrentIndex(index);
    emit list->activated(index);
    return true;
}

inline bool showActive(QWidget& window) {
    window.show();
    window.activateWindow();
    return QTest::qWaitForWindowActive(&window);
}

inline void scroll(QWidget* widget, int notches) {
    const QPointF centre = widget->rect().center();
    QWheelEvent event(centre, widget->mapToGlobal(centre), {}, {0, notches * 120}, {}, {},
                      Qt::NoScrollPhase, false);
    QCoreApplication::sendEvent(widget, &event);
}

/// With the left button held.
inline void dragTo(QWidget* widget, QPointF point) {
    QMouseEvent event(QEvent::MouseMove, point, widget->mapToGlobal(point), Qt::NoButton,
                      Qt::LeftButton, {});
    QCoreApplication::sendEvent(widget, &event);
}

} // namespace fivepin::test
