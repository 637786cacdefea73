#pragma once

#include "midi/event.h"

#include <QSharedData>

#include <array>
#include <deque>

namespace fivepin::monitor {

using midi::EventNumber;

/// An Event without its data, as History keeps it.
struct Record {
    midi::Timestamp time;
    midi::Context context;
    midi::PortId port;
    Message message;
    midi::EventKind kind : 6;
    midi::Direction direction : 1;
    bool runningStatus : 1;

    bool isMessage() const { return kind == midi::EventKind::Message; }
    bool hasChannel() const { return isMessage() && message.hasChannel(); }
    midi::StreamId stream() const { return {port, direction}; }
};
static_assert(sizeof(Record) == 24, "docs/monitor.md states the memory that the log takes");

/// The latest events, by number. A copy is cheap, stays as it is, and may go to another thread.
class History {
public:
    static constexpr qint64 kDefaultLimit = 10'000'000;
    static constexpr qint64 kLowestLimit = 1000;
    static constexpr qint64 kHighestLimit = 100'000'000;

    /// Beyond the limit the oldest events make way. One with data, such as a SysEx, counts as many
    /// events as would take its memory. The newest always stays.
    void setLimit(qint64 events);
    qint64 limit() const { return limit_; }

    void append(const midi::Event& event);
    /// The numbering goes on.
    void clear();

    EventNumber first() const { return first_; }
    EventNumber end() const { return end_; }
    qint64 size() const { return end_ - first_; }
    bool contains(EventNumber number) const { return number >= first_ && number < end_; }
    /// How many have made way since the last clear().
    qint64 dropped() const { return dropped_; }

    // The event must be contained.
    const Record& record(EventNumber number) const {
        return blockOf(number).records[slotOf(number)];
    }
    midi::Event event(EventNumber number) const;

    /// The first at or after `time`. Events are only nearly in order of time, so this is nearly so.
    EventNumber firstAt(midi::Timestamp time) const;

private:
    static constexpr int kBlockBits = 12;
    struct Block : QSharedData {
        std::array<Record, std::size_t{1} << kBlockBits> records;
        std::vector<std::pair<std::size_t, QByteArray>> data; ///< By slot, in order.

        std::size_t dataIndex(std::size_t slot) const;
    };

    static std::size_t slotOf(EventNumber number) { return number & ((1 << kBlockBits) - 1); }
    const Block& blockOf(EventNumber number) const {
        return *blocks_[(number >> kBlockBits) - (first_ >> kBlockBits)].constData();
    }
    void makeWay();

    std::deque<QSharedDataPointer<Block>> blocks_;
    EventNumber first_ = 0;
    EventNumber end_ = 0;
    qint64 limit_ = kDefaultLimit;
    qint64 dataWeight_ = 0;
    qint64 dropped_ = 0;
};

} // namespace fivepin::monitor
