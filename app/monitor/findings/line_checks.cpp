#include "line_checks.h"

namespace fivepin::monitor {

void LoadCheck::examine(const midi::Event& event, EventNumber number, Findings& findings) {
    if (event.kind != midi::EventKind::Message)
        return;
    const qint64 slice = std::max(slice_, qint64{event.time / kSlice});
    for (slice_ = std::max(slice_, slice - std::ssize(slices_)); slice_ < slice;)
        bytes_ -= std::exchange(slices_.at(++slice_ % slices_.size()), 0);
    slices_.at(slice % slices_.size()) += event.wireSize();
    bytes_ += event.wireSize();
    const auto percent =
        static_cast<int>(100 * bytes_ * midi::kDinByteTime / std::chrono::seconds(1));
    if (percent >= kBusyPercent && percent > peak_) {
        peak_ = percent;
        findings.report({.kind = Finding::Kind::BusyLine,
                         .number = number,
                         .event = event,
                         .percent = percent});
    }
}

void ClockCheck::examine(const midi::Event& event, EventNumber number, Findings& findings) {
    if (!event.is(Type::Clock))
        return;
    const auto* reading = std::get_if<midi::ClockReading>(&event.context);
    unsteadyTicks_ =
        reading != nullptr && reading->jitterMs() > kUnsteadyMs ? unsteadyTicks_ + 1 : 0;
    if (unsteadyTicks_ == kTicks)
        findings.report({Finding::Kind::UnsteadyClock, number, event});
}

void LoopCheck::examine(const midi::Event& event, EventNumber number, Findings& findings) {
    // Clock and its kin repeat by nature.
    if (!event.hasChannel() && event.kind != midi::EventKind::SysEx)
        return;
    if (event.direction == midi::Direction::Out) {
        echoes_.remember(event, event.time);
        return;
    }
    const auto echo = echoes_.match(event, event.time);
    if (!echo || echo->delay > midi::EchoDetector::kRoundTrip)
        return;
    const bool isControl = event.hasChannel() && !event.is(Type::NoteOn) &&
                           !event.is(Type::NoteOff) && !event.is(Type::ProgramChange);
    if (echo->rounds == (isControl ? kRoundsOfAControl : kRounds))
        findings.report({Finding::Kind::FeedbackLoop, number, event});
}

} // namespace fivepin::monitor
