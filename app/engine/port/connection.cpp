#include "connection.h"

#include "midi/text.h"

namespace fivepin::engine {
namespace {

using midi::Direction;
using midi::Event;
using ports::Clock;

/// One flooded input must not keep the others waiting.
constexpr int kPiecesPerTurn = 4096;

} // namespace

Connection::Connection(const PortStatus& status, const PortFactory& makePort,
                       std::shared_ptr<WakeEvent> wakeEvent, Clock::time_point epoch,
                       EngineUpdate& update, Listener& listener)
    : status_(status), epoch_(epoch), update_(update), listener_(listener),
      thread_(status, makePort, std::move(wakeEvent)),
      decoder_([this](Event&& event) { receive(std::move(event)); },
               status.spec.kind == ports::PortSpec::Kind::Serial) {}

void Connection::setUse(bool input, bool output) {
    if (status_.input && !input)
        breakInput();
    if (status_.output && !output)
        silence(Silence::HeldNotes);
    status_.input = input;
    status_.output = output;
}

void Connection::send(const Event& message, BytesPerSecond rate) {
    enqueue(message, false, rate);
}

void Connection::forward(const Event& message) {
    enqueue(message,
            message.kind == midi::EventKind::Message && message.message.isRealTime() && !cueWaits_);
}

void Connection::command(ports::BoardCommand command) {
    thread_.mailbox().command(command);
    idle_ = false;
}

void Connection::enqueue(const Event& message, bool mayOvertake, BytesPerSecond rate) {
    const Type type = message.message.type();
    cueWaits_ = cueWaits_ || type == Type::SongPosition || type == Type::SongSelect;
    lose(thread_.mailbox().outputQueue().add(message, mayOvertake, rate),
         Text::tr("the port is too slow for this much traffic"));
    thread_.mailbox().wakePort();
    idle_ = false;
}

void Connection::silence(Silence silence) {
    lose(thread_.mailbox().outputQueue().addUrgently(silence),
         silence == Silence::Everything ? Text::tr("Panic overtook them")
                                        : Text::tr("their sending was cancelled"));
    thread_.mailbox().wakePort();
    idle_ = false;
}

void Connection::end(Ending ending) {
    ending_ = true;
    thread_.mailbox().end(ending);
}

bool Connection::collectInput() {
    const bool emptied = decodeInput();
    finished_ = closed_ && emptied;

    if (emptied && decoder_.expire(sinceEpoch(Clock::now())))
        listener_.onInputBroken(*this);
    logLossesIfDue();
    return emptied;
}

std::optional<midi::Timestamp> Connection::deadline() const {
    const auto first = decoder_.deadline();
    const auto second = losses_.deadline();
    return first && second ? std::min(first, second) : first ? first : second;
}

void Connection::collectReport() {
    PortMailbox::Report report = thread_.mailbox().takeReport();
    closed_ = report.finished;
    idle_ = report.idle;
    cueWaits_ = cueWaits_ && !idle_;
    backlogBytes_ = report.backlogBytes;
    for (PortStatus& status : report.statuses) {
        status.input = status_.input;
        status.output = status_.output;
        status_ = std::move(status);
        update_.names.insert(status_.id, status_.name);
        if (!ending_)
            update_.changes.push_back(status_);
    }
    for (PortMailbox::Sent& sent : report.sent) {
        sent.message.time = sinceEpoch(sent.time);
        sent.message.runningStatus = false;
        sent.message.context = {};
        log(std::move(sent.message), Direction::Out);
    }
    for (const ports::Loss& loss : report.notSent)
        losses_.add(loss);
}

bool Connection::decodeInput() {
    InputQueue::Piece piece;
    for (int count = 0; count < kPiecesPerTurn; ++count) {
        if (!thread_.mailbox().inputQueue().take(piece))
            return true;
        if (!status_.input)
            continue;
        if (piece.kind == InputQueue::Piece::Kind::Bytes) {
            decoder_.feed(piece.bytes(), sinceEpoch(piece.time));
            continue;
        }
        if (Event event; piece.kind == InputQueue::Piece::Kind::Whole &&
                         Message::fromBytes(piece.data.data(), piece.size, event.message)) {
            event.time = sinceEpoch(piece.time);
            receive(std::move(event));
            continue;
        }
        breakInput();
        if (piece.kind == InputQueue::Piece::Kind::Loss) {
            losses_.add({Direction::In, piece.lost,
                         piece.reason.isEmpty() ? Text::tr("they came faster than they were read")
                                                : piece.reason});
            logLossesIfDue(); // At its place among the messages, unless losses come thick and fast.
        }
    }
    return false;
}

void Connection::receive(Event event) {
    event.port = status_.id;
    listener_.onInput(*this, event);
    log(std::move(event), Direction::In);
}

void Connection::breakInput() {
    decoder_.finish();
    listener_.onInputBroken(*this);
}

void Connection::lose(qint64 bytes, const QString& reason) {
    if (bytes > 0)
        losses_.add({Direction::Out, bytes, reason});
}

void Connection::logLossesIfDue() {
    const midi::Timestamp now = sinceEpoch(Clock::now());
    if (const auto due = losses_.deadline(); !due || (*due > now && !finished_))
        return;
    for (const ports::Loss& loss : losses_.take(now)) {
        update_.lostBytes += loss.bytes;
        const QString text = Text::tr("%1: %2").arg(byteCount(loss.bytes), loss.reason);
        Event row = Event::of(midi::EventKind::Lost, text.toUtf8());
        row.time = now;
        log(std::move(row), loss.direction);
    }
}

void Connection::log(Event event, Direction direction) {
    event.port = status_.id;
    event.direction = direction;
    update_.events.push_back(std::move(event));
}

midi::Timestamp Connection::sinceEpoch(Clock::time_point time) const {
    return std::chrono::duration_cast<midi::Timestamp>(time - epoch_);
}

} // namespace fivepin::engine
