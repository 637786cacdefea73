#pragma once

#include "board_type.h"
#include "ports/port.h"

#include <QProcess>
#include <QTimer>

#include <functional>

namespace fivepin::ports {

/// Writes the firmware that came with Fivepin to a board, through avrdude. Destroying it ends that.
class Flasher {
public:
    std::function<void(int percent)> onProgress;
    /// Called once, from the event loop.
    std::function<void(const std::optional<Problem>&)> onFinished;

    Flasher(QString device, const BoardType& type);
    ~Flasher();
    Flasher(const Flasher&) = delete;
    Flasher& operator=(const Flasher&) = delete;

private:
    QString imagePath() const;
    void claimDevice();
    void findBootloader();
    void runAvrdude(const QString& device);
    void readProgress();
    void after(std::chrono::milliseconds delay, void (Flasher::*step)());
    void giveUp();
    Problem whyItFailed() const;
    void finish(const std::optional<Problem>& problem);

    QString device_;
    const BoardType& type_;
    int attempts_ = 0;
    int percent_ = -1;
    QString said_;
    QTimer timer_;
    QProcess avrdude_;
};

} // namespace fivepin::ports
