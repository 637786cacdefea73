#pragma once

#include "engine/engine_update.h"
#include "ui/look/parts.h"

#include <QProgressBar>

namespace fivepin::ui {

/// Shows any long backlog with its progress and a way to cancel it.
class SendStrip final : public Panel {
    Q_OBJECT

public:
    SendStrip();

    void showUpdate(const engine::EngineUpdate& latest);

signals:
    void cancelled();

private:
    qint64 peak_ = 0;
    QLabel* text_ = makeLabel();
    QProgressBar* progress_ = new QProgressBar;
};

} // namespace fivepin::ui
