#include "stream_reader.h"

#include <utility>

namespace fivepin::midi {
namespace {

/// Keeps an endless run of stray bytes, such as text, coming as lines of a readable length.
constexpr qsizetype kMaxStrayRun = 32;

} // namespace

void StreamReader::feed(Bytes bytes, Timestamp time) {
    now_ = time;
    for (const std::uint8_t byte : bytes) {
        if (!parser_.midMessage())
            begunAt_ = time;
        parser_.feed(byte, *this);
    }
}

void StreamReader::finish() {
    parser_.finish(*this);
    flushStray();
}

void StreamReader::markGap() {
    finish();
    followsGap_ = true;
}

void StreamReader::flushStray() {
    if (stray_.isEmpty())
        return;
    Event event = Event::of(EventKind::StrayData, std::exchange(stray_, {}));
    event.time = strayAt_;
    handler_(std::move(event));
}

void StreamReader::onMessage(Message message, bool underRunningStatus) {
    Event event = Event::of(message);
    event.runningStatus = underRunningStatus;
    deliver(std::move(event), message.size() == 1 ? now_ : begunAt_);
}

void StreamReader::onSysExStart() {
    oversized_ = false;
    addToSysEx(kSysExStart);
}

void StreamReader::addToSysEx(std::uint8_t byte) {
    if (sysEx_.size() == maxSysExBytes_) {
        oversized_ = true;
        deliver(Event::of(EventKind::OversizedSysEx, std::exchange(sysEx_, {})), begunAt_);
    }
    sysEx_.append(static_cast<char>(byte));
}

void StreamReader::onSysExEnd(bool terminated) {
    if (terminated)
        addToSysEx(kSysExEnd);
    const EventKind whole = terminated ? EventKind::SysEx : EventKind::UnterminatedSysEx;
    deliver(Event::of(oversized_ ? EventKind::OversizedSysEx : whole, std::exchange(sysEx_, {})),
            begunAt_);
    begunAt_ = now_; // The byte that ended it may open a message.
}

void StreamReader::onFault(const Fault& fault) {
    const QByteArray bytes = viewOf({fault.bytes, fault.size}).toByteArray();
    switch (fault.kind) {
    case Fault::Kind::StrayData:
        if (stray_.isEmpty())
            strayAt_ = now_;
        stray_ += bytes;
        if (stray_.size() >= (followsGap_ ? maxSysExBytes_ : kMaxStrayRun))
            flushStray();
        break;
    case Fault::Kind::StraySysExEnd:
        deliver(Event::of(EventKind::StraySysExEnd, bytes), now_);
        break;
    case Fault::Kind::UndefinedStatus:
        deliver(Event::of(EventKind::UndefinedStatus, bytes), now_);
        break;
    case Fault::Kind::CutShort:
        deliver(Event::of(EventKind::CutShort, bytes), begunAt_);
        begunAt_ = now_;
        break;
    }
}

void StreamReader::deliver(Event event, Timestamp time) {
    followsGap_ = followsGap_ && event.kind == EventKind::Message && event.message.isRealTime();
    if (!followsGap_)
        flushStray();
    event.time = time;
    handler_(std::move(event));
}

std::vector<Event> readStream(Bytes bytes) {
    std::vector<Event> events;
    StreamReader reader([&](Event&& event) { events.push_back(std::move(event)); });
    reader.feed(bytes, {});
    reader.finish();
    return events;
}

} // namespace fivepin::midi
