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
/// Switches and selectors count their positions from 0 or 1.
constexpr int kHighestChoice = 4;

// A potentiometer passes through 0 and 64 and seldom repeats a value. An encoder does the opposite.
constexpr int kLargestStep = 15;
constexpr int kLargestAcceleratedStep = 24;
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
    hasThirdValue = hasThirdValue || (low != high && value != low && value != high);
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
    followNotes(event);
    if (event.is(Type::ProgramChange)) { // Many devices repeat their settings with each program.
        for (auto& [key, control] : controls_)
            control.steps = {};
    }
    const bool isBend = event.is(Type::PitchBend);
    if (!isBend && !cc::isControl(event))
        return;
    const Finding seen{Finding::Kind::JitteryControl, number, event};
    Control& control =
        controlFor(message.channel(), isBend ? kBendKey : message.controller().value());
    if (isBend) {
        checkJitter(control, message.value14().value(), 1, seen, findings);
    } else if (const auto* wide = std::get_if<midi::WideValue>(&event.context)) {
        checkPair(*wide, seen, findings);
    } else if (event.halfOrder == midi::HalfOrder::CoarseFirst || !cc::isFine(event)) {
        control.hasMoved = true;
        if (!control.isPair && !checkSteps(control, seen, findings))
            checkJitter(control, message.value().value() * kCoarseStep, kCoarseStep, seen,
                        findings);
    }
}

void ControlCheck::checkPair(midi::WideValue wide, const Finding& seen, Findings& findings) {
    const Message message = seen.event.message;
    Control& pair = controlFor(message.channel(), wide.pair.coarse.value());
    if (message.controller() == wide.pair.fine) {
        // With no coarse half in between, it may be an encoder or a button that only has such a
        // number.
        Control& fine = controlFor(message.channel(), message.controller().value());
        const bool followsCoarse = std::exchange(pair.hasMoved, false);
        if (followsCoarse)
            fine = {};
        const bool isSwitch = message.value() == Value7(0) || message.value() == Value7(127);
        if (checkSteps(fine, seen, findings) || (isSwitch && !followsCoarse))
            return;
    }
    pair.isPair = true;
    checkJitter(pair, wide.value.value(), 1, seen, findings);
}

void ControlCheck::followNotes(const midi::Event& event) {
    if (!event.hasChannel())
        return;
    const Message message = event.message;
    Notes& notes = notes_.at(message.channel().index());
    if (message.startsNote() || message.endsNote()) {
        notes.held.set(message.note().value(), message.startsNote());
        notes.lastAt = event.time;
    } else if (cc::endsAllNotes(event)) {
        notes.held.reset();
    }
}

/// Players and songs wiggle these while a note sounds. A worn control jitters in the pauses too.
bool ControlCheck::mayBeVibrato(const midi::Event& event) const {
    constexpr auto kLongestRelease = 2s;
    constexpr std::array kExpressive{1, 2, 11, 74};
    const Notes& notes = notes_.at(event.message.channel().index());
    return (event.is(Type::PitchBend) ||
            std::ranges::count(kExpressive, event.message.controller().value()) > 0) &&
           (notes.held.any() || (notes.lastAt && event.time - *notes.lastAt < kLongestRelease));
}

void ControlCheck::checkJitter(Control& control, int value, int scale, const Finding& seen,
                               Findings& findings) const {
    if (mayBeVibrato(seen.event))
        control.jitter = {};
    // Only 0 and one other value is a button.
    if (!control.jitter.add(value) || (control.jitter.low == 0 && !control.jitter.hasThirdValue))
        return;
    if (scale == kCoarseStep && control.jitter.high <= kHighestChoice * scale)
        return;
    Finding finding = seen;
    finding.between = {control.jitter.low / scale, control.jitter.high / scale};
    findings.report(std::move(finding));
}

/// Returns whether it is an encoder.
bool ControlCheck::checkSteps(Control& control, const Finding& seen, Findings& findings) const {
    const Value7 value = seen.event.message.value();
    if (seen.event.time - std::exchange(control.lastAt, seen.event.time) > kLongestPauseInATurn ||
        mayBeVibrato(seen.event))
        control.steps = {};
    const int fromNearestRest = std::min(value.value() % 64, 64 - value.value() % 64);
    control.isAbsolute = control.isAbsolute || fromNearestRest > kLargestAcceleratedStep;
    if (control.isAbsolute)
        return false;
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
