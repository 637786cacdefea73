#include "file_transfer.h"

#include "session.h"

namespace fivepin::session {

FileTransfer::FileTransfer(Session& session)
    : session_(session), reader_([this](midi::Event&& event) {
          if (event.isComplete())
              batch_.push_back(std::move(event));
      }) {
    gap_.setSingleShot(true);
    gap_.setTimerType(Qt::PreciseTimer);
    gap_.callOnTimeout(this, &FileTransfer::sendBatch);
    connect(&session, &Session::allSent, this, &FileTransfer::onAllSent);
    connect(&session, &Session::routesCounted, this, &FileTransfer::checkForLoss);
    connect(&session, &Session::backlogsChanged, this, &FileTransfer::followBacklog);
    connect(&session, &Session::portChanged, this, [this](const PortStatus& port) {
        if (port.output && port.spec == output_ && port.isDown())
            fail();
    });
}

void FileTransfer::start(QList<midi::MessageFile> files, const ports::PortSpec& output) {
    cancel();
    output_ = output;
    files_ = std::move(files);
    file_ = offset_ = filesSent_ = total_ = read_ = given_ = left_ = 0;
    for (const midi::MessageFile& file : std::as_const(files_))
        total_ += file.bytes.size();
    reader_.finish();
    batch_.clear();
    sending_ = true;
    readBatch();
    sendBatch();
}

void FileTransfer::cancel() {
    gap_.stop();
    awaited_.reset();
    if (std::exchange(sending_, false))
        session_.engine().cancel({engine::SourceKind::SysEx});
    emit progressed();
}

void FileTransfer::fail() {
    if (!sending_)
        return;
    cancel();
    emit finished(false);
}

/// What the port lost without saying whose it was may have been ours.
void FileTransfer::checkForLoss(const engine::RouteCounts& added) {
    const PortStatus* output = session_.findPort(output_, midi::Direction::Out);
    for (const auto& [route, count] : added) {
        if (count.lostBytes > 0 && (route.source.kind == engine::SourceKind::SysEx ||
                                    (route.source.kind == engine::SourceKind::None &&
                                     output != nullptr && route.output == output->id)))
            fail();
    }
}

void FileTransfer::followBacklog() {
    for (const engine::Backlog& backlog : session_.backlogs()) {
        if (sending_ && backlog.route.source.kind == engine::SourceKind::SysEx) {
            left_ = std::max(left_, given_ - backlog.bytes);
            emit progressed();
        }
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
    session_.engine().sendTo(output_.toString(), engine::SourceKind::SysEx,
                             std::exchange(batch_, {}), {.rate = pace_.rate});
    awaited_ = session_.engine().askWhenSent(engine::SourceKind::SysEx);
    emit progressed();
}

void FileTransfer::onAllSent(engine::Ticket ticket) {
    if (ticket != awaited_)
        return;
    awaited_.reset();
    left_ = given_;
    filesSent_ = file_;
    readBatch();
    if (!batch_.empty()) {
        constexpr std::chrono::milliseconds kLongestWait = std::chrono::hours(24);
        const std::chrono::milliseconds elapsed(sinceGiven_.elapsed());
        const auto delay =
            std::min(std::chrono::ceil<std::chrono::milliseconds>(delay_), kLongestWait);
        gap_.start(std::max(pace_.gap + std::max(leastTime_ - elapsed, {}), delay - elapsed));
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
    delay_ = {};
    while (file_ < files_.size() && batch_.size() < count) {
        const midi::MessageFile& file = files_.at(file_);
        if (const auto delay = file.delays.find(offset_); delay != file.delays.end()) {
            if (!batch_.empty())
                return;
            delay_ += delay->second;
        }
        const midi::Bytes bytes = midi::bytesOf(file.bytes);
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

} // namespace fivepin::session
