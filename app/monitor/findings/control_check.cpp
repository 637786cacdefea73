#include "control_check.h"

#include "midi/controllers.h"

#include <algorithm>

namespace fivepin::monitor {
namespace {

using namespace std::chrono_literals;

constexpr int kCoarseStep = 128;
constexpr int kBendKey = 128;

// Noise stays within a few steps and keeps turning round, where even a slight vibrato goes one way
// for a while.
constexpr int kWidestJitter = 3 * kCoarseStep;
constexpr int kChangesOfJitter = 16;

// A potentiometer passes through 0 and 64 and seldom repeats a value. An encoder does the opposite.
constexpr int kLargestStep = 15;
constexpr int kStepsBothWays = 6;
constexpr int kStepsOneWay = 12;
constexpr auto kLongestPauseInATurn = 3s;

} // namespace

bool ControlCheck::Jitter::add(int value) {
    if (value == last)
        return false;
    if (last < 0 || std::max(high, value) - std::min(low, value) > kWidestJitter) {
        *this = {.low = value, .high = value, .last = value};
        return false;
    }
    const int step = value - std::exchange(last, value);
    turns += step * std::exchange(lastStep, step) < 0 ? 1 : 0;
    low = std::min(low, value);
    high = std::max(high, value);
    if (++changes < kChangesOfJitter)
        return false;
    changes = 0;
    return 2 * std::exchange(turns, 0) >= kChangesOfJitter;
}

void ControlCheck::Steps::add(int steps) {
    if (steps == 0 || std::abs(steps) > kLargestStep) {
        *this = {};
        return;
    }
    if (count == 64) { // Old steps count for less and less.
        count /= 2;
        repeats /= 2;
        singles /= 2;
    }
    ++count;
    repeats += std::exchange(last, steps) == steps ? 1 : 0;
    singles += std::abs(steps) == 1 ? 1 : 0;
    (steps > 0 ? up : down) = true;
}

void ControlCheck::examine(const midi::Event& event, EventNumber number, Findings& findings) {
    const Message message = event.message;
    const bool isBend = event.is(Type::PitchBend);
    if (!isBend && !(event.is(Type::ControlChange) && cc::isControl(message.controller())))
        return;
    const auto controlFor = [&](int key) -> Control& {
        return controls_[message.channel().index() << 8 | key];
    };
    const Finding seen{Finding::Kind::JitteryControl, number, event};
    const int controller = message.controller().value();
    Control& control = controlFor(isBend ? kBendKey : controller);
    const auto* wide = std::get_if<midi::WideValue>(&event.context);
    if (isBend) {
        checkJitter(control, message.value14().value(), 1, seen, findings);
    } else if (wide != nullptr) {
        // With no coarse half in between, it may be an encoder that only has such a number.
        Control& pair = controlFor(cc::coarseOf(message.controller()).value());
        if (std::exchange(pair.hasMoved, false))
            control.steps = {};
        if (checkSteps(control, seen, findings))
            return;
        pair.isPair = true;
        checkJitter(pair, wide->value.value(), 1, seen, findings);
    } else {
        control.hasMoved = true;
        if (!control.isPair && !checkSteps(control, seen, findings))
            checkJitter(control, message.value().value() * kCoarseStep, kCoarseStep, seen,
                        findings);
    }
}

void ControlCheck::checkJitter(Control& control, int value, int scale, const Finding& seen,
                               Findings& findings) {
    if (!control.jitter.add(value))
        return;
    Finding finding = seen;
    finding.between = {control.jitter.low / scale, control.jitter.high / scale};
    findings.report(std::move(finding));
}

/// Returns whether it is an encoder.
bool ControlCheck::checkSteps(Control& control, const Finding& seen, Findings& findings) {
    const Value7 value = seen.event.message.value();
    if (seen.event.time - std::exchange(control.lastAt, seen.event.time) > kLongestPauseInATurn)
        control.steps = {};
    std::optional<Relative> mode;
    bool oneWay = false;
    for (const Relative encoding :
         {Relative::TwosComplement, Relative::SignMagnitude, Relative::BinaryOffset}) {
        Steps& run = control.steps.at(static_cast<std::size_t>(encoding));
        run.add(decodeRelative(encoding, value));
        const bool accelerates =
            run.count >= kStepsOneWay && run.singles >= 2 && 4 * run.repeats >= run.count;
        if (run.up && run.down && run.count >= kStepsBothWays &&
            (2 * run.singles > run.count || accelerates))
            mode = encoding;
        // A button repeats 127.
        oneWay = oneWay ||
                 (run.singles >= kStepsOneWay && run.singles == run.count && value != Value7(127));
    }
    if (!mode && !oneWay)
        return false;
    Finding finding = seen;
    finding.kind = Finding::Kind::RelativeEncoder;
    finding.encoding = mode;
    findings.report(std::move(finding));
    return true;
}

} // namespace fivepin::monitor
