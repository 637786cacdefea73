#pragma once

#include "engine/performer.h"

#include <QWidget>

namespace fivepin::ui {

/// Hold and the three pedals, as buttons that stay down.
class PedalColumn final : public QWidget {
    Q_OBJECT

public:
    explicit PedalColumn(engine::Performer& performer);
};

} // namespace fivepin::ui
