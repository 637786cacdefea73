#include "send_section.h"

#include "midi/message_file.h"
#include "midi/text.h"
#include "ui/look/file_dialog.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QHeaderView>

namespace fivepin::ui {

void setUpTable(QTreeWidget& table, const QString& name, const QStringList& headings) {
    table.setAccessibleName(name);
    table.setHeaderLabels(headings);
    table.setRootIsDecorated(false);
    table.setUniformRowHeights(true);
    table.setFrameShape(QFrame::NoFrame);
    table.header()->setStretchLastSection(false);
    table.header()->setDefaultSectionSize(80);
    table.header()->setSectionResizeMode(0, QHeaderView::Stretch);
}

SendSection::SendSection(engine::Engine& engine) : queue_(engine) {
    setUpTable(*table_, tr("Files to send"),
               {tr("File"), tr("Messages"), tr("Bytes"), tr("State")});
    table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    rate_->setSpecialValueText(tr("Full speed"));
    rate_->setSingleStep(engine::FileTransfer::kSlowestRate);
    rate_->setToolTip(
        tr("A DIN cable carries 3125 bytes a second. 0 is as fast as the port goes."));
    gap_->setValue(50);
    gap_->setSingleStep(10);
    gap_->setToolTip(tr("The pause after each message, for the device to store it"));
    progress_->setAccessibleName(tr("Sent so far"));
    progress_->setTextVisible(false);
    setNote(*note_, tr("Add or drop .syx files, hex text, or MIDI files with SysEx in them."),
            false);

    auto* files = new QHBoxLayout;
    files->addWidget(add_);
    files->addWidget(remove_);
    files->addStretch();
    auto* pace = new QHBoxLayout;
    for (QWidget* widget :
         QList<QWidget*>{makeDimLabel(tr("Speed")), rate_, makeDimLabel(tr("Gap")), gap_})
        pace->addWidget(widget);
    pace->addStretch();
    pace->addWidget(send_);
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(space::kNormal);
    layout->addWidget(makeCaption(tr("Send to the outputs")));
    layout->addWidget(table_, 1);
    layout->addWidget(note_);
    layout->addLayout(files);
    layout->addWidget(progress_);
    layout->addLayout(pace);

    connect(add_, &QPushButton::clicked, this, [this] {
        askForFile(
            *this, tr("Add files to send"),
            {tr("SysEx dumps and MIDI files (*.syx *.SYX *.mid *.MID)"), tr("All files (*)")},
            FileUse::OpenMany, [this](const QString& path) { add(path); });
    });
    connect(remove_, &QPushButton::clicked, this, &SendSection::removeChosen);
    connect(send_, &QPushButton::clicked, this, [this] {
        if (!cancel())
            send();
    });
    const auto setPace = [this] {
        const int rate = qRound(rate_->value());
        queue_.setPace({engine::BytesPerSecond(
                            rate == 0 ? 0 : std::max(rate, engine::FileTransfer::kSlowestRate)),
                        std::chrono::milliseconds(qRound(gap_->value()))});
    };
    for (QDoubleSpinBox* field : {rate_, gap_})
        connect(field, &QDoubleSpinBox::valueChanged, this, setPace);
    setPace();
    connect(&queue_, &engine::FileTransfer::progressed, this, &SendSection::showProgress);
    connect(&queue_, &engine::FileTransfer::finished, this, [this](bool whole) {
        setNote(*note_,
                whole ? tr("Done: the last byte has left.")
                      : tr("Stopped, because bytes were lost on the way. The log says why."),
                !whole);
    });
    showProgress();
}

void SendSection::add(const QString& path) {
    try {
        const QByteArray bytes = midi::readMessageFile(path);
        qint64 total = bytes.size();
        for (const QByteArray& file : std::as_const(files_))
            total += file.size();
        if (total > kMostQueuedBytes)
            throw Error(tr("%1 does not fit: the queue holds 256 MiB.").arg(path));
        const midi::StreamSurvey survey = midi::surveyFile(path, bytes);
        files_ += bytes;
        auto* item = new QTreeWidgetItem(table_, {printable(QFileInfo(path).fileName()),
                                                  QString::number(survey.messages),
                                                  QString::number(bytes.size())});
        table_->setCurrentItem(item);
        item->setToolTip(File, asToolTip(survey.warning.isEmpty() ? path : survey.warning));
        if (!survey.warning.isEmpty())
            item->setForeground(File, Theme::current().warning);
        setNote(*note_, survey.warning, true);
    } catch (const Error& error) {
        setNote(*note_, error.text(), true);
    }
    showProgress();
}

bool SendSection::cancel() {
    if (!queue_.isSending())
        return false;
    queue_.cancel();
    setNote(*note_, tr("Cancelled. The next sending begins with the file that was under way."),
            true);
    return true;
}

void SendSection::showUpdate(const engine::EngineUpdate& latest) {
    hasOutput_ = std::ranges::any_of(latest.ports, &engine::PortStatus::output);
    queue_.observe(latest);
}

/// What has been sent is not sent again, unless that is all there is.
void SendSection::send() {
    setNote(*note_, hasOutput_ ? QString() : tr("Not sent: choose an output first."), true);
    if (!hasOutput_)
        return;
    firstSent_ = done_ = done_ < files_.size() ? done_ : 0;
    queue_.start(files_.mid(firstSent_));
}

void SendSection::removeChosen() {
    for (int row = table_->topLevelItemCount() - 1; row >= 0; --row) {
        if (!table_->topLevelItem(row)->isSelected())
            continue;
        delete table_->topLevelItem(row);
        files_.removeAt(row);
        done_ -= row < done_ ? 1 : 0;
    }
    showProgress();
}

void SendSection::showProgress() {
    const bool sending = queue_.isSending();
    if (std::exchange(wasSending_, sending) || sending)
        done_ = firstSent_ + queue_.filesSent();
    for (int row = 0; row < table_->topLevelItemCount(); ++row)
        table_->topLevelItem(row)->setText(State, row < done_               ? tr("Sent")
                                                  : row == done_ && sending ? tr("Sending")
                                                                            : QString());
    progress_->setValue(sending ? queue_.percent() : 0);
    send_->setText(sending ? tr("Cancel") : tr("Send files"));
    send_->setEnabled(!files_.isEmpty());
    remove_->setEnabled(!sending && !files_.isEmpty());
}

} // namespace fivepin::ui
