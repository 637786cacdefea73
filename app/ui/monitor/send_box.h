#pragma once

#include "engine/engine.h"
#include "ui/look/parts.h"
#include "ui/views/monitor_model.h"

#include <QLineEdit>

namespace fivepin::ui {

/// Sends typed hex to the outputs, and asks their devices who they are.
class SendBox final : public QWidget {
    Q_OBJECT

public:
    SendBox(const MonitorModel& model, engine::Engine& engine);

    void showUpdate(const engine::EngineUpdate& latest);
    void focusText();

signals:
    /// What the hex means, or what is wrong with it. Empty when the box is.
    void previewed(const QString& text, bool alarm);
    void statusReported(const QString& text, bool alarm);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// Throws Error unless the text is all whole messages.
    std::vector<midi::Event> messages() const;
    void preview();
    void send();
    void askForIdentity();
    bool hasOutput();

    const MonitorModel& model_;
    engine::Engine& engine_;
    std::optional<QString> output_; ///< The name of the first.
    bool hasInput_ = false;
    QLineEdit* text_ = new QLineEdit;
    QPushButton* send_ = makeButton(tr("Send"), tr("To every output (Enter)"));
    QStringList sent_;
    qsizetype recalled_ = 0;
    QTimer asking_;
    bool replyIsOverdue_ = false;
    QStringList replies_;
};

} // namespace fivepin::ui
