#include "accessibility.h"

#include <QAccessibleWidget>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QWidget>

namespace fivepin::ui {
namespace {

constexpr const char* kRoleProperty = "fivepinRole";
constexpr const char* kValueProperty = "fivepinValue";
constexpr const char* kCheckedProperty = "fivepinChecked";

class AccessibleWidget final : public QAccessibleWidget {
public:
    using QAccessibleWidget::QAccessibleWidget;

    QAccessible::Role role() const override {
        return static_cast<QAccessible::Role>(widget()->property(kRoleProperty).toInt());
    }
    QString text(QAccessible::Text kind) const override {
        return kind == QAccessible::Value ? widget()->property(kValueProperty).toString()
                                          : QAccessibleWidget::text(kind);
    }
    QAccessible::State state() const override {
        QAccessible::State state = QAccessibleWidget::state();
        state.checkable = role() == QAccessible::CheckBox;
        state.checked = state.checkable && widget()->property(kCheckedProperty).toBool();
        return state;
    }
    QStringList actionNames() const override {
        QStringList names = QAccessibleWidget::actionNames();
        if (role() == QAccessible::Button || role() == QAccessible::CheckBox)
            names.prepend(pressAction());
        else if (role() == QAccessible::Dial || role() == QAccessible::Slider)
            names << increaseAction() << decreaseAction();
        return names;
    }
    void doAction(const QString& name) override {
        if (name == setFocusAction() || !actionNames().contains(name)) {
            QAccessibleWidget::doAction(name);
            return;
        }
        const Qt::Key key = name == pressAction()      ? Qt::Key_Return
                            : name == increaseAction() ? Qt::Key_Up
                                                       : Qt::Key_Down;
        for (const QEvent::Type type : {QEvent::KeyPress, QEvent::KeyRelease}) {
            QKeyEvent event(type, key, {});
            QCoreApplication::sendEvent(widget(), &event);
        }
    }
};

QAccessibleInterface* makeAccessible(const QString& /*className*/, QObject* object) {
    auto* widget = qobject_cast<QWidget*>(object);
    return widget != nullptr && widget->property(kRoleProperty).isValid()
               ? new AccessibleWidget(widget)
               : nullptr;
}

} // namespace

void setAccessibleRole(QWidget& widget, QAccessible::Role role) {
    QAccessible::installFactory(makeAccessible);
    widget.setProperty(kRoleProperty, static_cast<int>(role));
}

void setAccessibleValue(QWidget& widget, const QString& value, bool checked) {
    if (widget.property(kValueProperty) == value)
        return;
    widget.setProperty(kValueProperty, value);
    widget.setProperty(kCheckedProperty, checked);
    if (QAccessible::isActive()) {
        QAccessibleValueChangeEvent event(&widget, value);
        QAccessible::updateAccessibility(&event);
    }
}

} // namespace fivepin::ui
