#pragma once

#include <QKeyEvent>

#include <map>
#include <optional>

namespace fivepin::ui {

/// A key by where it lies, whatever the layout prints on it.
enum class KeyPosition : std::uint16_t {};

/// Only for the keys that can play: not Space, Enter, the arrows or the modifiers.
std::optional<KeyPosition> positionOf(const QKeyEvent& event);
std::optional<KeyPosition> positionOfX11Code(int keycode);

/// What a US keyboard prints on it: "Z", ";", "F1".
QString usName(KeyPosition position);
std::optional<KeyPosition> positionOfUsName(const QString& name);

/// What the present layout prints on each key, in capitals: alone, then with Shift. Without X11,
/// the US names.
using KeyLabels = std::map<KeyPosition, QStringList>;
KeyLabels layoutLabels();

} // namespace fivepin::ui
