#pragma once

#include "engine/sources/file_transfer.h"
#include "ui/look/parts.h"

#include <QProgressBar>
#include <QTreeWidget>

namespace fivepin::ui {

/// A queue of files to send to the outputs.
class SendSection final : public Panel {
    Q_OBJECT

public:
    static constexpr qint64 kMostQueuedBytes = qint64{256} << 20;

    explicit SendSection(engine::Engine& engine);

    void add(const QString& path);
    /// Returns whether anything was being sent.
    bool cancel();
    void showUpdate(const engine::EngineUpdate& latest);

private:
    enum Heading : std::uint8_t { File, Messages, Size, State };

    void send();
    void removeChosen();
    void showProgress();

    engine::FileTransfer queue_;
    QByteArrayList files_;
    qsizetype firstSent_ = 0; ///< The queue has the files from here on.
    qsizetype done_ = 0;
    bool wasSending_ = false;
    bool hasOutput_ = false;
    QTreeWidget* table_ = new QTreeWidget;
    QPushButton* add_ = makeButton(tr("Add files…"));
    QPushButton* remove_ = makeButton(tr("Remove"));
    QPushButton* send_ = makeButton(tr("Send files"));
    QDoubleSpinBox* rate_ = makeNumberField(tr("Speed of sending"), tr(" bytes/s"), 0, 100'000);
    QDoubleSpinBox* gap_ = makeNumberField(tr("Gap"), tr(" ms"), 0, 60'000);
    QProgressBar* progress_ = new QProgressBar;
    QLabel* note_ = makeNote({});
};

/// A table with no tree, whose first column takes the room.
void setUpTable(QTreeWidget& table, const QString& name, const QStringList& headings);

} // namespace fivepin::ui
