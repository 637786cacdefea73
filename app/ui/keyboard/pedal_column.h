#pragma once

#include "engine/sources/keyboard.h"

#include <QWidget>

namespace fivepin::ui {

/// Hold and the three pedals, as buttons that stay down.
class PedalColumn final : public QWidget {
    Q_OBJECT

public:
    explicit PedalColumn(engine::Keyboard& keyboard);
};

} // namespace fivepin::ui
