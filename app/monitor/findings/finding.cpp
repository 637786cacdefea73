#include "finding.h"

#include "midi/controllers.h"

#include <algorithm>

namespace fivepin::monitor {

Finding::Key Finding::key() const {
    int subject = 0;
    if (kind == Kind::StuckNote || kind == Kind::JitteryControl || kind == Kind::RelativeEncoder) {
        subject = event.message.status() << 8;
        if (!event.is(Type::PitchBend))
            subject |= event.message.bytes()[1];
    }
    if (kind == Kind::FineHalfFirst)
        subject = event.message.channel().index() << 8 |
                  cc::pairOf(event).value_or(midi::ControllerPair()).coarse.value();
    return {kind, event.port, event.direction, subject};
}

void Findings::report(Finding finding) {
    if (const auto known = all_.find(finding.key()); known != all_.end()) {
        Finding& first = known->second;
        ++first.count;
        first.bytesHeldBack += finding.bytesHeldBack;
        first.percent = std::max(first.percent, finding.percent);
        if (finding.encoding)
            first.encoding = finding.encoding;
    } else if (++counts_[finding.kind] <= kMostOfAKind) {
        all_.emplace(finding.key(), std::move(finding));
    }
    ++revision_;
}

void Findings::replace(Finding::Kind kind, const std::vector<Finding>& findings) {
    const auto isOfKind = [&](const auto& entry) { return entry.second.kind == kind; };
    const auto isKnown = [&](const Finding& finding) {
        const auto known = all_.find(finding.key());
        return known != all_.end() && known->second.number == finding.number;
    };
    if (counts_[kind] == std::ssize(findings) &&
        std::ranges::count_if(findings, isKnown) == std::min(counts_[kind], kMostOfAKind))
        return;
    std::erase_if(all_, isOfKind);
    counts_[kind] = 0;
    ++revision_;
    for (const Finding& finding : findings)
        report(finding);
}

void Findings::removeIf(const std::function<bool(const Finding&)>& isStale) {
    std::erase_if(all_, [&](const auto& entry) {
        const bool goes = isStale(entry.second);
        counts_[entry.second.kind] -= goes ? 1 : 0;
        return goes;
    });
    ++revision_;
}

void Findings::clear() {
    all_.clear();
    counts_.clear();
    ++revision_;
}

bool Findings::isCutOff() const {
    return std::ranges::any_of(counts_,
                               [](const auto& entry) { return entry.second > kMostOfAKind; });
}

} // namespace fivepin::monitor
