#pragma once

#include "session/session.h"
#include "ui/look/parts.h"
#include "ui/views/monitor_model.h"

#include <QLineEdit>

namespace fivepin::ui {

/// Sends typed hex along its routes, and asks the devices there who they are.
class SendBox final : public QWidget {
    Q_OBJECT

public:
    SendBox(const MonitorModel& model, session::Session& session);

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
    void collectReplies(const session::Events& events);
    /// The name of the first output that the box has a route to.
    QString firstOutput() const;
    bool canSend();

    const MonitorModel& model_;
    session::Session& session_;
    QLineEdit* text_ = new QLineEdit;
    QPushButton* send_ =
        makeButton(tr("Send"), tr("To the outputs that Routing gives the send box (Enter)"));
    QStringList sent_;
    qsizetype recalled_ = 0;
    QTimer asking_;
    bool replyIsOverdue_ = false;
    QStringList replies_;
};

} // namespace fivepin::ui
