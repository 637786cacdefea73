#pragma once

#include "engine/capture/recorder.h"
#include "engine/engine.h"

#include <QTimer>

namespace fivepin::ui {

/// Records, and keeps each take as a MIDI file in a folder, so that none has to be saved in time.
class Takes final : public QObject {
    Q_OBJECT

public:
    Takes(engine::Engine& engine, QString folder);

    /// The names of the inputs that are not recorded. An empty one stands for the window itself.
    QSet<QString> leftOut;

    bool isRecording() const { return recorder_.has_value(); }
    std::size_t messages() const { return recorder_ ? recorder_->size() : 0; }
    const QStringList& inputs() const { return inputs_; }
    const QString& folder() const { return folder_; }

    void start(Tempo tempo);
    /// If the file cannot be written, the recording goes on.
    void stop();
    void showUpdate(const engine::EngineUpdate& latest);
    void addOwn(const midi::Event& event);
    /// Makes a take of rows of the log.
    void keep(const midi::EventSource& events, const midi::PortNames& names, Tempo tempo);

signals:
    void stateChanged();
    void recorded(const QString& path);
    void made(const QString& path);
    void errorOccurred(const QString& text);

private:
    QString newPath() const;
    bool write(const QString& path, const QByteArray& content);

    engine::Engine& engine_;
    QString folder_;
    QStringList inputs_;
    std::optional<engine::Recorder> recorder_;
    QString path_;
    midi::Timestamp start_{};
    Tempo tempo_;
    QTimer autosave_;
};

} // namespace fivepin::ui
