#pragma once

#include "engine/engine.h"
#include "ui/look/parts.h"

#include <QProgressBar>

namespace fivepin::ui {

/// Sends files, and shows any long backlog with its progress and a way to cancel it.
class SendStrip final : public Panel {
    Q_OBJECT

public:
    explicit SendStrip(engine::Engine& engine);

    /// Asks for a file, without blocking the window.
    void chooseFile();
    /// To every output.
    void sendFile(const QString& path);
    void showNews(const engine::News& news);

signals:
    void complained(const QString& text);

private:
    engine::Engine& engine_;
    bool hasOutput_ = false;
    qint64 peak_ = 0;
    QLabel* text_ = makeLabel();
    QProgressBar* progress_ = new QProgressBar;
};

} // namespace fivepin::ui
