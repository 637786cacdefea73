#pragma once

#include "session/session.h"
#include "ui/look/parts.h"

#include <QProgressBar>

namespace fivepin::ui {

/// Shows the longest backlog, if it is long, with its progress and a way to cancel it.
class SendStrip final : public Panel {
    Q_OBJECT

public:
    explicit SendStrip(session::Session& session);

private:
    void showBacklog();

    session::Session& session_;
    engine::RouteId route_;
    qint64 peak_ = 0;
    QLabel* text_ = makeLabel();
    QProgressBar* progress_ = new QProgressBar;
};

} // namespace fivepin::ui
