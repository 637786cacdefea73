#pragma once

#include "midi/message_file.h"
#include "session/session.h"
#include "ui/look/parts.h"

#include <QProgressBar>
#include <QTreeWidget>

namespace fivepin::ui {

/// A queue of files to send to one output.
class SendSection final : public Panel {
    Q_OBJECT

public:
    static constexpr qint64 kMostQueuedBytes = qint64{256} << 20;

    explicit SendSection(session::Session& session);

    void add(const QString& path);
    /// Returns whether anything was being sent.
    bool cancel();

private:
    enum Heading : std::uint8_t { File, Messages, Size, State };

    void addRow(const QString& path, const midi::MessageFile& file,
                const midi::StreamSurvey& survey);
    void showOutputs();
    void send();
    void removeChosen();
    void showProgress();

    session::Session& session_;
    session::FileTransfer& transfer_;
    QList<midi::MessageFile> files_;
    qsizetype firstSent_ = 0; ///< The transfer has the files from here on.
    qsizetype done_ = 0;
    bool wasSending_ = false;
    Choice* output_ = new Choice(tr("Send to"));
    QTreeWidget* table_ = new QTreeWidget;
    QPushButton* add_ = makeButton(tr("Add files…"));
    QPushButton* remove_ = makeButton(tr("Remove"));
    QPushButton* send_ = makeButton(tr("Send files"));
    QDoubleSpinBox* rate_ = makeNumberField(tr("Speed of sending"), tr(" bytes/s"), 0, 100'000);
    QDoubleSpinBox* gap_ = makeNumberField(tr("Gap"), tr(" ms"), 0, 60'000);
    QProgressBar* progress_ = new QProgressBar;
    QLabel* note_ = makeNote({});
    session::FileWorker reader_;
};

/// A list of ports, with its accessible name as a caption before it.
QLayout* makePortRow(Choice& list);
/// A table with no tree, whose first column takes the room.
void setUpTable(QTreeWidget& table, const QString& name, const QStringList& headings);

} // namespace fivepin::ui
