#include "send_section.h"

#include "midi/text.h"
#include "ui/look/file_dialog.h"
#include "ui/look/theme.h"
#include "ui/ports/port_menu.h"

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

QLayout* makePortRow(Choice& list) {
    list.setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout;
    row->addWidget(makeCaption(list.accessibleName()));
    row->addWidget(&list, 1);
    return row;
}

SendSection::SendSection(session::Session& session)
    : session_(session), transfer_(session.transfer()) {
    setUpTable(*table_, tr("Files to send"),
               {tr("File"), tr("Messages"), tr("Bytes"), tr("State")});
    table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    rate_->setSpecialValueText(tr("Full speed"));
    rate_->setSingleStep(session::FileTransfer::kSlowestRate);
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
    output_->setPlaceholderText(tr("Choose a device"));
    layout->addLayout(makePortRow(*output_));
    layout->addWidget(table_, 1);
    layout->addWidget(note_);
    layout->addLayout(files);
    layout->addWidget(progress_);
    layout->addLayout(pace);

    connect(add_, &QPushButton::clicked, this, [this] {
        askForFile(
            *this, tr("Add files to send"),
            {tr("Dumps and MIDI files (*.syx *.SYX *.mid *.MID *.txt *.hex)"), tr("All files (*)")},
            FileUse::OpenMany, [this](const QString& path) { add(path); });
    });
    connect(remove_, &QPushButton::clicked, this, &SendSection::removeChosen);
    connect(send_, &QPushButton::clicked, this, [this] {
        if (!cancel())
            send();
    });
    const auto setPace = [this] {
        const int rate = qRound(rate_->value());
        transfer_.setPace({engine::BytesPerSecond(
                               rate == 0 ? 0 : std::max(rate, session::FileTransfer::kSlowestRate)),
                           std::chrono::milliseconds(qRound(gap_->value()))});
    };
    for (QDoubleSpinBox* field : {rate_, gap_})
        connect(field, &QDoubleSpinBox::valueChanged, this, setPace);
    setPace();
    connect(&transfer_, &session::FileTransfer::progressed, this, &SendSection::showProgress);
    connect(&transfer_, &session::FileTransfer::finished, this, [this](bool whole) {
        setNote(
            *note_,
            whole
                ? tr("Done: the last byte has left.")
                : tr("Stopped, because the device went away or bytes were lost. The log says why."),
            !whole);
    });
    connect(&reader_, &session::FileWorker::failed, this,
            [this](const QString& error) { setNote(*note_, error, true); });
    connect(output_, &Choice::activated, this, [this](int index) {
        session_.changeSetup([index](engine::Setup& setup) {
            setup.add({{midi::SourceKind::SysEx}, setup.outputs.at(index)});
        });
    });
    connect(&session, &session::Session::setupChanged, this, &SendSection::showOutputs);
    connect(&session, &session::Session::portChanged, this, &SendSection::showOutputs,
            Qt::QueuedConnection);
    showOutputs();
    showProgress();
}

void SendSection::add(const QString& path) {
    reader_.run(
        [path] {
            const midi::MessageFile file = midi::readMessageFile(path);
            return std::pair(file, midi::surveyFile(path, file.bytes));
        },
        [this, path](const auto& file) { addRow(path, file.first, file.second); });
}

void SendSection::addRow(const QString& path, const midi::MessageFile& file,
                         const midi::StreamSurvey& survey) {
    qint64 total = file.bytes.size();
    for (const midi::MessageFile& queued : std::as_const(files_))
        total += queued.bytes.size();
    if (total > kMostQueuedBytes) {
        setNote(*note_, tr("%1 does not fit: the queue holds 256 MiB.").arg(path), true);
        return;
    }
    files_ += file;
    auto* item = new QTreeWidgetItem(table_, {printable(QFileInfo(path).fileName()),
                                              QString::number(survey.messages),
                                              QString::number(file.bytes.size())});
    table_->setCurrentItem(item);
    const QString warning = survey.warnings();
    item->setToolTip(File, asToolTip(warning.isEmpty() ? path : warning));
    if (!warning.isEmpty())
        item->setForeground(File, Theme::current().warning);
    setNote(*note_, warning, true);
    showProgress();
}

bool SendSection::cancel() {
    if (!transfer_.isSending())
        return false;
    transfer_.cancel();
    setNote(*note_, tr("Cancelled. The next sending begins with the file that was under way."),
            true);
    return true;
}

void SendSection::showOutputs() {
    output_->clear();
    for (const ports::PortSpec& output : session_.setup().outputs) {
        const session::PortStatus* port = session_.findPort(output, midi::Direction::Out);
        const QString name = printable(session_.nameOf(output, midi::Direction::Out));
        output_->addItem(port != nullptr && port->isDown()
                             ? tr("%1 (%2)").arg(name, stateWord(port->state))
                             : name);
        if (output == session_.setup().sysExOutput())
            output_->setCurrentIndex(output_->count() - 1);
    }
}

/// Resumes at the first unsent file. If all have been sent, it starts over.
void SendSection::send() {
    const std::optional<ports::PortSpec> output = session_.setup().sysExOutput();
    if (!output) {
        setNote(*note_,
                session_.setup().outputs.empty() ? tr("Not sent: choose an output first.")
                                                 : tr("Not sent: choose the device to send to."),
                true);
        return;
    }
    if (const auto* port = session_.findPort(*output, midi::Direction::Out);
        port != nullptr && port->isDown()) {
        setNote(*note_, tr("Not sent: %1 is %2.").arg(port->name, stateWord(port->state)), true);
        return;
    }
    setNote(*note_, {}, false);
    firstSent_ = done_ = done_ < files_.size() ? done_ : 0;
    transfer_.start(files_.mid(firstSent_), *output);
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
    const bool sending = transfer_.isSending();
    if (std::exchange(wasSending_, sending) || sending)
        done_ = firstSent_ + transfer_.filesSent();
    for (int row = 0; row < table_->topLevelItemCount(); ++row)
        table_->topLevelItem(row)->setText(State, row < done_               ? tr("Sent")
                                                  : row == done_ && sending ? tr("Sending")
                                                                            : QString());
    progress_->setValue(sending ? transfer_.percent() : 0);
    send_->setText(sending ? tr("Cancel") : tr("Send files"));
    output_->setEnabled(!sending);
    send_->setEnabled(!files_.isEmpty());
    remove_->setEnabled(!sending && !files_.isEmpty());
}

} // namespace fivepin::ui
