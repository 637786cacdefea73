#include "bridge.h"

#include "../version.h"

namespace fivepin {
namespace link {
namespace {

/// How long a DIN IN byte waits for company: a three-byte message spans 640 µs.
constexpr Micros kBatchMicros = 700;
/// The host is told of room in the queue in steps of this many bytes.
constexpr int16_t kCreditStep = 24;
/// Bounds one poll's work on a flood from the host, so that DIN OUT is still fed in time.
constexpr uint8_t kHostBytesPerPoll = 16;

void add(uint16_t& counter, uint8_t amount) {
    counter = static_cast<uint16_t>(counter + amount);
}

} // namespace

void Bridge::poll() {
    const Micros now = io_.micros();
    readHost(now);
    writeDin();
    readDin();

    if (connected_ && now - heardAt_ >= kHostTimeoutMicros) {
        out_.releaseAll();
        endSession();
    }
    if (now - reportedAt_ >= kHeartbeatMicros)
        reportDue_ = true;
    if (connected_)
        report(now);
    else
        announce(now);
}

void Bridge::readHost(Micros now) {
    uint8_t byte = 0;
    for (uint8_t i = 0; i < kHostBytesPerPoll && io_.readHost(byte); ++i) {
        const FrameDecoder::Result result = decoder_.feed(byte);
        if (result == FrameDecoder::Result::Bad) {
            add(counters_.badFrames, 1);
        } else if (result == FrameDecoder::Result::Good) {
            if ((decoder_.frame().type() & 0x80) != 0)
                heardAt_ = now;
            handle(decoder_.frame());
        }
    }
}

void Bridge::handle(const Frame& frame) {
    const FrameType type = typeOf(frame);
    if (type == FrameType::Hello) {
        greet(Hello::from(frame));
    } else if (connected_ && type == FrameType::DinOut) {
        out_.accept(DinOut(frame));
    } else if (connected_ && type == FrameType::Goodbye) {
        out_.forgetNotes();
        endSession();
    }
}

void Bridge::greet(const Hello& hello) {
    if (hello.protocol != kProtocolVersion)
        return;
    if (connected_ && hello.session != session_) {
        out_.releaseAll(); // The last host left without a goodbye.
        endSession();
    }
    if (!connected_) {
        // The window is a promise of room. The host asks again at the next Announce.
        if (!out_.empty())
            return;
        out_.restart();
        counters_ = Counters();
        session_ = hello.session;
        inOffset_ = 0;
        reportedTaken_ = 0;
        reportDue_ = true;
    }
    connected_ = send(Welcome{session_}.toFrame()) || connected_;
}

void Bridge::endSession() {
    connected_ = false;
    batch_ = Frame();
    reportedIdle_ = true;
    reportDue_ = true;
}

void Bridge::readDin() {
    DinByte byte = {};
    while (io_.readDin(byte)) {
        if (connected_)
            addToBatch(byte);
    }
    if (batch_.size() != 0 && io_.micros() - DinIn(batch_).time(0) >= kBatchMicros)
        sendBatch();
}

// A byte that is not delivered still takes its offset, so the host sees exactly where the gap is.
void Bridge::addToBatch(const DinByte& byte) {
    const bool joins = batch_.size() != 0 && byte.overrunsBefore == 0 && !byte.framingError &&
                       DinIn::append(batch_, byte.value, byte.time);
    if (!joins) {
        if (!sendBatch())
            batch_ = Frame();
        add(counters_.overruns, byte.overrunsBefore);
        add(inOffset_, byte.overrunsBefore);
        if (byte.framingError) {
            add(counters_.framingErrors, 1);
        } else {
            batch_ = DinIn::begin(inOffset_, byte.time);
            DinIn::append(batch_, byte.value, byte.time);
        }
    }
    add(inOffset_, 1);
}

bool Bridge::sendBatch() {
    if (batch_.size() == 0)
        return true;
    if (!send(batch_))
        return false;
    batch_ = Frame();
    return true;
}

void Bridge::writeDin() {
    out_.continueRelease();
    uint8_t byte = 0;
    while (io_.dinCanWrite() && out_.pop(byte)) {
        io_.writeDin(byte);
        reportedIdle_ = !connected_;
    }
}

void Bridge::report(Micros now) {
    // Granting no new room makes the host pause until the releases are through.
    const Offset taken = out_.releasing() ? reportedTaken_ : out_.taken();
    const bool idle = out_.empty() && io_.dinIdle();
    const auto progress = static_cast<int16_t>(taken - reportedTaken_);
    if (!reportDue_ && progress < kCreditStep && !(idle && (progress != 0 || !reportedIdle_)))
        return;

    counters_.outLost = out_.lost();
    const Offset inOffset = batch_.size() != 0 ? DinIn(batch_).offset() : inOffset_;
    if (!send(Status{now, inOffset, taken, idle, counters_}.toFrame()))
        return;
    reportedAt_ = now;
    reportedTaken_ = taken;
    reportedIdle_ = idle;
    reportDue_ = false;
}

void Bridge::announce(Micros now) {
    if (!reportDue_)
        return;
    const Announce announcement = {kProtocolVersion,
                                   kProtocolVersion,
                                   board_,
                                   {kVersionMajor, kVersionMinor, kVersionPatch},
                                   0,
                                   OutQueue::kWindow};
    if (send(announcement.toFrame())) {
        reportedAt_ = now;
        reportDue_ = false;
    }
}

bool Bridge::send(const Frame& frame) {
    uint8_t wire[kMaxWireSize];
    return io_.writeHost(wire, frame.encode(wire));
}

} // namespace link
} // namespace fivepin
