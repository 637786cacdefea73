#include "loop_measurement.h"

#include "engine/loop_probe.h"

namespace fivepin::session {

using midi::Direction;

/// For a message to leave, and for the last to come back. A serial port holds back for two seconds.
constexpr std::chrono::seconds kLongestWait{3};

LoopMeasurement::LoopMeasurement(Session& session, ports::PortSpec output, ports::PortSpec input,
                                 int count)
    : session_(session), output_(std::move(output)), input_(std::move(input)), probes_(count) {
    connect(&session, &Session::portsChanged, this, &LoopMeasurement::followPorts);
    connect(&session, &Session::eventsLogged, this, &LoopMeasurement::observe);
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.callOnTimeout(this, [this] {
        if (phase_ == Phase::Opening)
            followPorts();
        else
            result_.sent < std::ssize(probes_) && probes_[result_.sent - 1].sentAt ? sendNext()
                                                                                   : conclude();
    });
    session.setExtraPorts({input_}, {output_});
    timer_.start(0);
}

LoopMeasurement::~LoopMeasurement() {
    end();
}

void LoopMeasurement::followPorts() {
    bool ready = true;
    for (const PortStatus* port :
         {session_.findPort(output_, Direction::Out), session_.findPort(input_, Direction::In)}) {
        if (phase_ != Phase::Ended && port != nullptr && port->isDown()) {
            const ports::Problem problem = port->problem.value_or(ports::Problem());
            end();
            emit failed(problem);
            return;
        }
        ready = ready && port != nullptr && port->state == PortStatus::State::Ready;
    }
    if (!ready || phase_ != Phase::Opening)
        return;
    phase_ = Phase::Sending;
    // With its thru on, a board that is cabled to itself would feed back for ever.
    if (input_.isBoard())
        session_.engine().command(input_, ports::BoardCommand::holdThru(true));
    sendNext();
}

void LoopMeasurement::sendNext() {

    session_.engine().sendTo(output_.toString(), engine::SourceKind::Send,
                             {engine::loopProbe(Value14(result_.sent))});
    ++result_.sent;
    timer_.start(kLongestWait);
    emit progressed(100 * result_.sent / static_cast<int>(probes_.size()));
}

void LoopMeasurement::observe(const Events& events) {
    const PortStatus* input = session_.findPort(input_, Direction::In);
    if (phase_ != Phase::Sending || input == nullptr)
        return;
    for (const midi::Event& event : events) {
        const std::optional<Value14> number = engine::numberOfLoopProbe(event);
        if (!number || number->value() >= result_.sent)
            continue;
        if (event.direction == Direction::Out)
            noteSent(number->value(), event.time);
        else if (event.port == input->id)
            noteReturn(number->value(), event.time + std::chrono::duration_cast<midi::Timestamp>(
                                                         input->timing.backdating));
    }
    if (returned_ == probes_.size() && probes_.back().sentAt)
        conclude();
}

/// The next is sent only now, so that it waits behind none. The gaps are uneven, so that the
/// messages meet every phase of a USB frame or an audio period.
void LoopMeasurement::noteSent(std::size_t number, midi::Timestamp time) {
    probes_[number].sentAt = time;
    if (number + 1 == static_cast<std::size_t>(result_.sent) && number + 1 < probes_.size())
        timer_.start(std::chrono::milliseconds(7 + number * 5 % 7));
}

void LoopMeasurement::noteReturn(std::size_t number, midi::Timestamp time) {
    if (probes_[number].backAt) {
        ++result_.repeated;
        return;
    }
    probes_[number].backAt = time;
    ++returned_;
    result_.outOfOrder += number < highestReturned_ ? 1 : 0;
    highestReturned_ = std::max(highestReturned_, number);
}

void LoopMeasurement::conclude() {
    for (const Probe& probe : probes_) {
        if (probe.sentAt && probe.backAt)
            result_.roundTrips.push_back(
                std::max(*probe.backAt - *probe.sentAt, midi::Timestamp()));
    }
    std::ranges::sort(result_.roundTrips);
    end();
    emit finished(result_);
}

void LoopMeasurement::end() {
    const Phase before = std::exchange(phase_, Phase::Ended);
    timer_.stop();
    if (before == Phase::Sending && input_.isBoard())
        session_.engine().command(input_, ports::BoardCommand::holdThru(false));
    if (before != Phase::Ended)
        session_.setExtraPorts({}, {});
}

} // namespace fivepin::session
