#include "send_strip.h"

#include "midi/message_file.h"
#include "midi/stream_reader.h"
#include "midi/text.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QFileDialog>

namespace fivepin::ui {
namespace {

/// A third of a second on a DIN cable.
constexpr qint64 kLongBacklog = 1000;

} // namespace

SendStrip::SendStrip(engine::Engine& engine) : engine_(engine) {
    text_->setFont(textFont(12));
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    progress_->setAccessibleName(tr("Sending"));
    progress_->setTextVisible(false);
    QPushButton* cancel = makeButton(tr("Cancel"));
    cancel->setProperty("small", true);
    connect(cancel, &QPushButton::clicked, &engine, &engine::Engine::cancel);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kWide, space::kTight, space::kTight, space::kTight);
    layout->setSpacing(space::kWide);
    layout->addWidget(text_, 1);
    layout->addWidget(progress_, 2);
    layout->addWidget(cancel);
    hide();
}

void SendStrip::chooseFile() {
    auto* dialog = new QFileDialog(window(), tr("Send a file to the outputs"), {},
                                   tr("SysEx dumps (*.syx *.SYX);;MIDI bytes or hex text (*)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    connect(dialog, &QFileDialog::fileSelected, this, &SendStrip::sendFile);
    dialog->show();
}

void SendStrip::sendFile(const QString& path) {
    try {
        if (!hasOutput_)
            throw Error(tr("%1 was not sent: choose an output first.").arg(path));
        const QByteArray bytes = midi::readMessageFile(path);
        const midi::StreamSurvey survey = midi::surveyFile(path, bytes);
        if (survey.messages > qint64{engine::Outbox::kMaxMessages})
            throw Error(tr("%1 has more than %L2 messages. \"fivepin-cli send\" has no such limit.")
                            .arg(path)
                            .arg(engine::Outbox::kMaxMessages));
        if (!survey.warning.isEmpty())
            emit complained(survey.warning);
        std::vector<midi::Event> messages;
        midi::StreamReader([&](midi::Event&& event) {
            if (event.isComplete())
                messages.push_back(std::move(event));
        }).feed(midi::bytesOf(bytes), {});
        engine_.send(std::move(messages));
    } catch (const Error& error) {
        emit complained(error.text());
    }
}

void SendStrip::showNews(const engine::News& news) {
    hasOutput_ = std::ranges::any_of(news.ports, &engine::PortStatus::output);
    peak_ = news.backlogBytes == 0 ? 0 : std::max(peak_, news.backlogBytes);
    setVisible(peak_ >= kLongBacklog);
    if (peak_ < kLongBacklog)
        return;
    text_->setText(
        tr("%1 left to send to %2")
            .arg(byteCount(news.backlogBytes), printable(news.names.value(news.backlogPort))));
    progress_->setValue(static_cast<int>(100 - 100 * news.backlogBytes / peak_));
}

} // namespace fivepin::ui
