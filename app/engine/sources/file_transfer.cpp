#include "file_transfer.h"

namespace fivepin::engine {

FileTransfer::FileTransfer(Engine& engine)
    : engine_(engine), reader_([this](midi::Event&& event) {
          if (event.isComplete())
              batch_.push_back(std::move(event));
      }) {
    gap_.setSingleShot(true);
    gap_.setTimerType(Qt::PreciseTimer);
    gap_.callOnTimeout(this, &FileTransfer::sendBatch);
    connect(&engine, &Engine::allSent, this, &FileTransfer::onAllSent);
}

void FileTransfer::start(QByteArrayList files) {
    cancel();
    files_ = std::move(files);
    file_ = offset_ = filesSent_ = total_ = read_ = given_ = left_ = 0;
    for (const QByteArray& file : std::as_const(files_))
        total_ += file.size();
    reader_.finish();
    batch_.clear();
    sending_ = true;
    readBatch();
    sendBatch();
}

void FileTransfer::cancel() {
    gap_.stop();
    waiting_ = false;
    if (std::exchange(sending_, false))
        engine_.cancel();
    emit progressed();
}

void FileTransfer::observe(const EngineUpdate& update) {
    if (!sending_)
        return;
    const auto isLoss = [](const midi::Event& event) {
        return event.kind == midi::EventKind::Lost && event.direction == midi::Direction::Out;
    };
    const auto isGone = [](const PortStatus& port) { return port.output && port.isDown(); };
    if (std::ranges::any_of(update.events, isLoss) || std::ranges::any_of(update.changes, isGone)) {
        cancel();
        emit finished(false);
    } else if (update.backlogBytes > 0) {
        left_ = std::max(left_, given_ - update.backlogBytes);
        emit progressed();
    }
}

int FileTransfer::percent() const {
    return static_cast<int>(100 * left_ / std::max<qint64>(total_, 1));
}

void FileTransfer::sendBatch() {
    const qint64 rate = pace_.rate.value();
    leastTime_ = std::chrono::milliseconds(rate > 0 ? (read_ - given_) * 1000 / rate : 0);
    given_ = read_;
    sinceGiven_.start();
    engine_.send(std::exchange(batch_, {}), pace_.rate);
    engine_.askWhenSent();
    waiting_ = true;
    emit progressed();
}

void FileTransfer::onAllSent() {
    if (!std::exchange(waiting_, false))
        return;
    left_ = given_;
    filesSent_ = file_;
    readBatch();
    if (!batch_.empty()) {
        const std::chrono::milliseconds early =
            leastTime_ - std::chrono::milliseconds(sinceGiven_.elapsed());
        gap_.start(pace_.gap + std::max(early, {}));
        emit progressed();
        return;
    }
    filesSent_ = files_.size();
    sending_ = false;
    emit progressed();
    emit finished(true);
}

/// The next batch is read once the last has left, so a file of any size fits the output queue.
void FileTransfer::readBatch() {
    constexpr std::size_t kLargestBatch = 16384;
    const std::size_t count = pace_.gap.count() > 0 || pace_.rate.value() > 0 ? 1 : kLargestBatch;
    while (file_ < files_.size() && batch_.size() < count) {
        const midi::Bytes bytes = midi::bytesOf(files_.at(file_));
        if (offset_ < std::ssize(bytes)) {
            reader_.feed(bytes.subspan(offset_++, 1), {});
            ++read_;
        }
        if (offset_ == std::ssize(bytes)) {
            reader_.finish();
            ++file_;
            offset_ = 0;
            if (!batch_.empty())
                return;
        }
    }
}

} // namespace fivepin::engine
