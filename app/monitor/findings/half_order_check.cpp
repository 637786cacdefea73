#include "half_order_check.h"

#include "midi/controllers.h"

namespace fivepin::monitor {
namespace {

constexpr int kStepsOfARun = 16;
constexpr int kLargestSmoothStep = 16;
constexpr int kSmallestJump = 96;

} // namespace

void HalfOrderCheck::Pairing::add(int value, midi::Timestamp gap) {
    if (last >= 0) {
        ++steps;
        distance += std::abs(value - last);
        gaps += gap;
    }
    last = value;
}

/// A slow move is smooth only in the right order. In a fast one, the halves of a value still come
/// closer together than two values do.
bool HalfOrderCheck::Pair::showsFineFirst() const {
    const Pairing& fine = run.fineFirst;
    const Pairing& coarse = run.coarseFirst;
    if (fine.steps < (beganWithFine ? 3 : kStepsOfARun / 2) || 2 * coarse.gaps < fine.gaps)
        return false;
    const bool isSmoother =
        fine.distance <= kLargestSmoothStep * fine.steps &&
        coarse.distance >= std::max(fine.distance + kSmallestJump, 3 * fine.distance / 2);
    // Two knobs that are turned together take turns too, but neither jumps about.
    const bool isCloser = fine.steps == kStepsOfARun && 4 * fine.gaps < coarse.gaps &&
                          run.fineDistance > kLargestSmoothStep * fine.steps;
    return isSmoother || isCloser;
}

bool HalfOrderCheck::examine(const midi::Event& event, EventNumber number, Findings& findings) {
    const Message message = event.message;
    const std::optional<midi::ControllerPair> halves = cc::pairOf(event);
    if (!halves || event.halfOrder == midi::HalfOrder::FineFirst || halves->coarse == cc::kBank)
        return false;
    const bool isFine = message.controller() == halves->fine;
    Pair& pair = pairs_[message.channel().index() << 8 | halves->coarse.value()];
    const std::optional<Message> last = std::exchange(pair.last, message);
    const midi::Timestamp gap = event.time - std::exchange(pair.lastAt, event.time);
    if (!last || last->controller() == message.controller() ||
        pair.run.fineFirst.steps == kStepsOfARun) {
        pair.run = {};
        pair.beganWithFine = !last && isFine;
    } else if (isFine) {
        if (const int before = pair.run.coarseFirst.last; before >= 0)
            pair.run.fineDistance += std::abs(message.value().value() - before % 128);
        pair.run.coarseFirst.add(join(last->value(), message.value()).value(), gap);
    } else {
        pair.run.fineFirst.add(join(message.value(), last->value()).value(), gap);
        if (!pair.isFineFirst && pair.showsFineFirst()) {
            pair.isFineFirst = true;
            findings.report({Finding::Kind::FineHalfFirst, number, event});
        }
    }
    return pair.isFineFirst;
}

} // namespace fivepin::monitor
