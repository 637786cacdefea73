#include "receive_section.h"

#include "midi/message_file.h"
#include "midi/sysex/sysex.h"
#include "midi/text.h"
#include "send_section.h"
#include "ui/look/file_dialog.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QDir>

namespace fivepin::ui {

ReceiveSection::ReceiveSection() {
    setUpTable(*table_, tr("Messages received"), {tr("Message"), tr("Bytes")});
    QPushButton* clearButton = makeButton(tr("Empty"));
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(clearButton);
    buttons->addStretch();
    buttons->addWidget(save_);
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(space::kNormal);
    layout->addWidget(makeCaption(tr("Receive from the inputs")));
    layout->addWidget(table_, 1);
    layout->addWidget(note_);
    layout->addLayout(buttons);
    connect(clearButton, &QPushButton::clicked, this, &ReceiveSection::clear);
    connect(save_, &QPushButton::clicked, this, [this] {
        askForFile(*this, tr("Save the dump"), {tr("SysEx dumps (*.syx)")}, FileUse::Save,
                   [this](const QString& path) { save(path); });
    });
    showSummary();
}

void ReceiveSection::showUpdate(const engine::EngineUpdate& latest) {
    using enum midi::EventKind;
    const bool hasInput = std::ranges::any_of(latest.ports, &engine::PortStatus::input);
    bool changed = std::exchange(hasInput_, hasInput) != hasInput;
    for (const midi::Event& event : latest.events) {
        if (!isVisible() || event.direction != midi::Direction::In ||
            (event.kind != SysEx && !event.isTrouble()))
            continue;
        changed = true;
        if (event.kind == SysEx)
            add(event);
        else
            trouble_ = tr("The dump may be incomplete. %1.").arg(midi::textOf(event));
    }
    if (changed)
        showSummary();
}

void ReceiveSection::add(const midi::Event& event) {
    constexpr int kMostRows = 5000;
    if (dump_.size() + event.data.size() > midi::kMaxMessageFileBytes) {
        trouble_ = tr("The dump is incomplete: it has reached the limit of 64 MiB.");
        return;
    }
    if (!midi::sysex::rolandChecksum(event.bytes()).value_or(midi::sysex::Checksum()).isRight())
        trouble_ = tr("Message %1 has a wrong checksum.").arg(messages_ + 1);
    dump_ += event.data;
    unsaved_ = true;
    if (++messages_ <= kMostRows)
        new QTreeWidgetItem(
            table_, {midi::sysex::summary(event.bytes()), QString::number(event.data.size())});
}

void ReceiveSection::save(const QString& path) {
    try {
        if (dump_.isEmpty())
            throw Error(tr("%1 was not saved: nothing has been received.").arg(path));
        saveFile(path, dump_);
        unsaved_ = false;
        setNote(*note_, tr("Saved %1 in %2. %3").arg(byteCount(dump_.size()), path, trouble_),
                !trouble_.isEmpty());
    } catch (const Error& error) {
        setNote(*note_, error.text(), true);
    }
}

void ReceiveSection::keepIn(const QString& folder) {
    if (unsaved_ && QDir().mkpath(folder))
        save(folder +
             QDateTime::currentDateTime().toString("'/Dump' yyyy-MM-dd HH.mm.ss.zzz'.syx'"));
    if (unsaved_)
        qWarning("The received dump could not be saved in %s.", qUtf8Printable(folder));
}

void ReceiveSection::clear() {
    unsaved_ = false;
    dump_.clear();
    messages_ = 0;
    trouble_.clear();
    table_->clear();
    showSummary();
}

void ReceiveSection::showSummary() {
    const QString count = messages_ == 1 ? tr("1 message") : tr("%L1 messages").arg(messages_);
    const QString text = messages_ > 0 ? tr("%1, %2.").arg(count, byteCount(dump_.size()))
                         : hasInput_   ? tr("Listening. Start the dump on your device.")
                                       : tr("Choose your device under In first.");
    setNote(*note_, text + u' ' + trouble_, !trouble_.isEmpty());
    save_->setEnabled(messages_ > 0);
    table_->scrollToBottom();
}

} // namespace fivepin::ui
