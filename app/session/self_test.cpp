#include "self_test.h"

#include "midi/text.h"

namespace fivepin::session {
namespace {

constexpr int kProbes = 20;
/// A second of DIN, flat out.
constexpr qsizetype kBlockBytes = 3125;
constexpr std::chrono::seconds kEchoTimeout{4};

/// Under the ID that is kept for private use, so that gear on the cable ignores it.
QByteArray testMessage(qsizetype size, int seed) {
    QByteArray bytes("\xF0\x7D");
    while (bytes.size() < size - 1)
        bytes += static_cast<char>((seed + bytes.size() * 37 + bytes.size() / 128) % 128);
    return bytes + '\xF7';
}

QString millisecondsText(midi::Timestamp time) {
    return QString::number(static_cast<double>(time.count()) / 1000, 'f', 1);
}

} // namespace

QString SelfTest::Result::text() const {
    if (failure)
        return failure->text();
    return tr("All %L1 bytes came back unchanged. Latency %2 ms, from %3 to %4.")
        .arg(sent)
        .arg(millisecondsText(medianLatency()), millisecondsText(latencies.front()),
             millisecondsText(latencies.back()));
}

SelfTest::SelfTest(Session& session, const PortStatus& board)
    : engine_(session.engine()), board_(board) {
    connect(&session, &Session::eventsLogged, this, &SelfTest::observe);
    timeout_.setSingleShot(true);
    timeout_.callOnTimeout(this, &SelfTest::conclude);
    // With thru on, the cable would feed back for ever.
    engine_.command(board_.spec, ports::BoardCommand::holdThru(true));
    sendNext();
}

void SelfTest::sendNext() {
    sent_ = testMessage(step_ < kProbes ? 4 : kBlockBytes, step_);
    back_.clear();
    result_.sent += sent_.size();
    engine_.sendTo(board_.spec.toString(), engine::SourceKind::Send,
                   {midi::Event::of(midi::EventKind::SysEx, sent_)});
    timeout_.start(kEchoTimeout);
}

void SelfTest::observe(const Events& events) {
    for (const midi::Event& event : events) {
        // What is played meanwhile comes back too, and is no part of the test.
        if (!timeout_.isActive() || event.port != board_.id ||
            event.kind == midi::EventKind::Message)
            continue;
        if (event.direction == midi::Direction::Out) {
            sentAt_ = event.time;
            continue;
        }
        back_.append(midi::viewOf(event.bytes()));
        if (back_.size() < sent_.size())
            continue;
        if (back_ == sent_ && step_ < kProbes) {
            result_.matched += sent_.size();
            result_.latencies.push_back(std::max(event.time - sentAt_, midi::Timestamp()));
            ++step_;
            sendNext();
        } else {
            conclude();
        }
    }
}

void SelfTest::conclude() {
    timeout_.stop();
    engine_.command(board_.spec, ports::BoardCommand::holdThru(false));
    for (qsizetype at = 0; at < std::min(sent_.size(), back_.size()); ++at)
        result_.matched += sent_[at] == back_[at] ? 1 : 0;
    std::ranges::sort(result_.latencies);

    if (step_ == 0 && back_.isEmpty()) {
        result_.failure = {tr("Nothing came back."),
                           tr("Join DIN OUT to DIN IN with a MIDI cable. If they are joined, check "
                              "that pins 4 and 5 of a socket are not swapped.")};
    } else if (back_ != sent_) {
        result_.failure = {
            tr("Only %L1 of %L2 bytes came back unchanged.").arg(result_.matched).arg(result_.sent),
            tr("Check the cable, and the optocoupler and its pull-up resistor.")};
    }
    emit finished(result_);
}

} // namespace fivepin::session
