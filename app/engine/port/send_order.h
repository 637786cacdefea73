#pragma once

#include "engine/delivery.h"

#include <map>

namespace fivepin::engine {

/// A port that schedules sends in the order of time, so a key played now goes ahead of a song's
/// next notes. This delays a message where overtaking would do harm: a Note Off must never get
/// ahead of its Note On.
class SendOrder {
public:
    /// `wanted`, or later: behind its source's messages, and behind those about the same note or
    /// controller. A SysEx, a reset or a release of Fivepin's own goes behind all, and nothing
    /// overtakes it.
    TimePoint timeFor(const midi::Event& message, bool isRelease, TimePoint wanted) const;
    void noteSent(const midi::Event& message, bool isRelease, TimePoint time);

private:
    /// A channel and a kind of message, and for a note or controller its number.
    enum class Subject : std::uint16_t {};
    static Subject subjectOf(Message message);

    std::map<Source, TimePoint> bySource_;
    std::map<Subject, TimePoint> bySubject_;
    TimePoint latest_;
    TimePoint earliestAllowed_;
};

} // namespace fivepin::engine
