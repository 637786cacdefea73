#pragma once

#include "captures.h"
#include "send_box.h"

namespace fivepin::ui {

/// The line under the views: the send box, a status, the counts, Pause and Clear.
class MonitorFooter final : public QWidget {
    Q_OBJECT

public:
    MonitorFooter(MonitorModel& model, Captures& captures, SendBox* sendBox);

    /// For some seconds, in place of the send box's preview.
    void showStatus(const QString& text, bool alarm);

private:
    void showPreview();
    void showCounts();
    void showActivity();

    MonitorModel& model_;
    Captures& captures_;
    QString preview_;
    bool previewIsAlarm_ = false;
    QString fileName_;
    QTimer statusTimer_;
    QTimer counting_;
    ShortLabel* remark_ = new ShortLabel;
    QLabel* activity_ = makeLabel();
    QPushButton* cancel_ = makeButton(tr("Stop"));
    ShortLabel* counts_ = new ShortLabel;
    QPushButton* pause_ = makeButton(tr("Pause"), tr("Holds the view still. Nothing is missed."));
    QPushButton* clear_ =
        makeButton(tr("Clear"), tr("Empties the log. A recording keeps everything."));
    QPushButton* back_ = makeButton(tr("Back to live"),
                                    tr("Closes the file. Live traffic has been kept meanwhile."));
};

} // namespace fivepin::ui
