#pragma once

#include <QAccessible>

namespace fivepin::ui {

/// Gives a painted widget a role for screen readers. Call it in the constructor. Their actions
/// reach the widget as the keys Enter, Up and Down.
void setAccessibleRole(QWidget& widget, QAccessible::Role role);
void setAccessibleValue(QWidget& widget, const QString& value, bool checked = false);

} // namespace fivepin::ui
