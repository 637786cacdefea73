#pragma once

#include "midi/controllers.h"

#include <QList>
#include <QSharedData>
#include <QVarLengthArray>

#include <array>
#include <deque>
#include <set>

namespace fivepin::monitor {

using midi::EventNumber;

/// An Event without its data, as History keeps it.
struct Record {
    midi::Timestamp time;
    midi::Context context;
    midi::PortId port;
    Message message;
    midi::EventKind kind : 4;
    midi::Direction direction : 1;
    bool runningStatus : 1;
    midi::HalfOrder halfOrder : 1;
    bool hasOwnRole : 1; ///< Its Role was not the usual one.

    bool isMessage() const { return kind == midi::EventKind::Message; }
    bool hasChannel() const { return isMessage() && message.hasChannel(); }
    midi::StreamId stream() const { return {port, direction}; }
    bool endsAllNotes() const { return !hasOwnRole && cc::endsAllNotes(message); }
};
static_assert(sizeof(Record) == 24, "docs/monitor.md states the memory that the log takes");

using Copies = QVarLengthArray<EventNumber, 8>;

/// The latest events, by number. A copy is cheap, stays as it is, and may go to another thread.
class History {
public:
    static constexpr qint64 kDefaultLimit = 10'000'000;
    static constexpr qint64 kLowestLimit = 1000;
    static constexpr qint64 kHighestLimit = 100'000'000;

    /// Beyond the limit the oldest events are dropped. One with data, such as a SysEx, counts as
    /// many events as would take its memory. The newest always stays.
    void setLimit(qint64 events);
    qint64 limit() const { return limit_; }

    /// `lastCopy` is the newest event so far of the same message, if there is one.
    void append(const midi::Event& event, std::optional<EventNumber> lastCopy = std::nullopt);
    /// Takes the context and role of an event that has been decoded again.
    void redecode(EventNumber number, const midi::Event& event);
    /// Notes that the message of this event did not reach an output.
    void markLost(EventNumber number, midi::PortId output);
    /// The numbering goes on.
    void clear();

    EventNumber first() const { return first_; }
    EventNumber end() const { return end_; }
    qint64 size() const { return end_ - first_; }
    bool contains(EventNumber number) const { return number >= first_ && number < end_; }
    /// How many have been dropped since the last clear().
    qint64 dropped() const { return dropped_; }

    // The event must be contained.
    const Record& record(EventNumber number) const {
        return blockOf(number).records[slotOf(number)];
    }
    midi::Event event(EventNumber number) const;
    midi::Source sourceOf(EventNumber number) const { return deliveryOf(number).source; }
    /// Whether an earlier event is of the same message.
    bool isCopy(EventNumber number) const { return linkOf(number).isCopy; }
    /// The events of this one's message, in order: as it came in, if it did, and as it went out.
    Copies copiesOf(EventNumber number) const;
    /// The outputs that this one's message did not reach.
    std::set<midi::PortId> lostOn(EventNumber number) const;

    /// The first at or after `time`. Events are only nearly in order of time, so this is nearly so.
    EventNumber firstAt(midi::Timestamp time) const;

private:
    static constexpr int kBlockBits = 12;
    struct Delivery {
        midi::Source source;
        std::set<midi::PortId> lostOn;

        bool operator==(const Delivery& other) const = default;
    };
    /// Joins the events of one message in a ring.
    struct Link {
        static constexpr EventNumber kFarthest = (1 << 20) - 1;
        static constexpr qsizetype kMostDeliveries = 1 << 10;

        std::uint32_t distance : 20;
        std::uint32_t leadsBack : 1;
        std::uint32_t isCopy : 1;
        std::uint32_t delivery : 10; ///< Its place in `deliveries_`.

        /// From the last event, it leads back to the first.
        EventNumber toNext() const { return EventNumber{distance} * (leadsBack != 0 ? -1 : 1); }
        void setToNext(EventNumber step) {
            distance = std::abs(step) & kFarthest;
            leadsBack = step < 0 ? 1 : 0;
        }
    };
    struct Block : QSharedData {
        std::array<Record, std::size_t{1} << kBlockBits> records;
        std::vector<std::pair<std::size_t, QByteArray>> data; ///< By slot, in order.
        std::vector<Link> links;                              ///< Empty until an event needs one.

        std::size_t dataIndex(std::size_t slot) const;
    };

    static std::size_t slotOf(EventNumber number) { return number & ((1 << kBlockBits) - 1); }
    const Block& blockOf(EventNumber number) const {
        return *blocks_[(number >> kBlockBits) - (first_ >> kBlockBits)].constData();
    }
    Link linkOf(EventNumber number) const {
        const std::vector<Link>& links = blockOf(number).links;
        return links.empty() ? Link() : links[slotOf(number)];
    }
    Link& linkToChange(EventNumber number);
    const Delivery& deliveryOf(EventNumber number) const {
        return deliveries_.at(linkOf(number).delivery);
    }
    void setDelivery(EventNumber number, const Delivery& delivery);
    void dropOldest();

    std::deque<QSharedDataPointer<Block>> blocks_;
    QList<Delivery> deliveries_{Delivery()}; ///< Few differ, so each is kept once.
    EventNumber first_ = 0;
    EventNumber end_ = 0;
    qint64 limit_ = kDefaultLimit;
    qint64 dataWeight_ = 0;
    qint64 dropped_ = 0;
};

} // namespace fivepin::monitor
