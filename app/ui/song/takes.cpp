#include "takes.h"

#include "midi/echo_filter.h"
#include "midi/text.h"

#include <QDir>

namespace fivepin::ui {

Takes::Takes(engine::Engine& engine, QString folder) : engine_(engine), folder_(std::move(folder)) {
    autosave_.setInterval(std::chrono::seconds(5));
    autosave_.callOnTimeout(this, [this] {
        if (recorder_ && recorder_->isFull()) {
            emit errorOccurred(tr("The recording has reached its limit of %L1 messages or 32 MiB.")
                                   .arg(engine::Recorder::kMostEvents));
            stop();
        } else if (recorder_ && !recorder_->isEmpty()) {
            write(path_, recorder_->file(tempo_, engine_.now()));
        }
    });
}

void Takes::start(Tempo tempo) {
    recorder_.emplace();
    path_ = newPath();
    start_ = engine_.now();
    tempo_ = tempo;
    autosave_.start();
    emit stateChanged();
}

void Takes::stop() {
    if (!recorder_)
        return;
    const bool isEmpty = recorder_->isEmpty();
    if (isEmpty)
        emit errorOccurred(tr("Nothing was played, so there is no take."));
    if (isEmpty || write(path_, recorder_->file(tempo_, engine_.now()))) {
        recorder_.reset();
        autosave_.stop();
    }
    emit stateChanged();
    if (!recorder_ && !isEmpty)
        emit recorded(path_);
}

void Takes::showUpdate(const engine::EngineUpdate& latest) {
    inputs_.clear();
    for (const engine::PortStatus& port : latest.ports) {
        if (port.input)
            inputs_ += port.name;
    }
    if (recorder_)
        recorder_->observe(latest, start_, leftOut);
}

void Takes::addOwn(const midi::Event& event) {
    if (recorder_ && !leftOut.contains(QString()))
        recorder_->addOwn(event, engine_.now());
}

void Takes::keep(const midi::EventSource& events, const midi::PortNames& names, Tempo tempo) {
    midi::TakeWriter writer(midi::SongFormat::Tracks, tempo);
    midi::EchoFilter performance;
    std::size_t count = 0;
    while (const std::optional<midi::Event> event = events()) {
        if (!midi::TakeWriter::holds(*event) || !performance.passes(*event))
            continue;
        writer.add(*event, names.value(event->port));
        if (++count > engine::Recorder::kMostEvents)
            break;
    }
    if (count == 0 || count > engine::Recorder::kMostEvents)
        emit errorOccurred(
            tr("A song takes from 1 to %L1 channel or SysEx messages. Export has no limit.")
                .arg(engine::Recorder::kMostEvents));
    else if (const QString path = newPath(); write(path, writer.finish()))
        emit made(path);
}

QString Takes::newPath() const {
    const QString stem =
        folder_ + QDateTime::currentDateTime().toString("'/Take' yyyy-MM-dd HH.mm.ss");
    QString path = stem + ".mid";
    for (int number = 2; QFile::exists(path) || path == path_; ++number)
        path = stem + QStringLiteral(" (%1).mid").arg(number);
    return path;
}

bool Takes::write(const QString& path, const QByteArray& content) {
    try {
        QDir().mkpath(folder_);
        saveFile(path, content);
        return true;
    } catch (const Error& error) {
        emit errorOccurred(error.text());
        return false;
    }
}

} // namespace fivepin::ui
