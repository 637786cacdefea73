#include "history.h"

#include <algorithm>

namespace fivepin::monitor {
namespace {

/// In Records, with what it takes to keep track of the bytes.
qint64 weightOf(const QByteArray& data) {
    return 3 + data.size() / qint64{sizeof(Record)};
}

} // namespace

std::size_t History::Block::dataIndex(std::size_t slot) const {
    return std::ranges::lower_bound(data, slot, {}, &decltype(data)::value_type::first) -
           data.begin();
}

void History::setLimit(qint64 events) {
    limit_ = events;
    makeWay();
}

void History::append(const midi::Event& event) {
    const std::size_t slot = slotOf(end_++);
    if (slot == 0 || blocks_.empty())
        blocks_.emplace_back(new Block);
    Block& block = *blocks_.back();
    block.records[slot] = Record{event.time, event.context,   event.port,         event.message,
                                 event.kind, event.direction, event.runningStatus};
    if (event.kind != midi::EventKind::Message) {
        // A copy of its own, since the reader's buffer may have room for as much again.
        block.data.emplace_back(slot, QByteArray(event.data.constData(), event.data.size()));
        dataWeight_ += weightOf(event.data);
    }
    makeWay();
}

void History::makeWay() {
    while (size() > 1 && size() + dataWeight_ > limit_) {
        if (!record(first_).isMessage()) {
            Block& block = *blocks_.front();
            dataWeight_ -=
                weightOf(std::exchange(block.data[block.dataIndex(slotOf(first_))].second, {}));
        }
        ++dropped_;
        if (slotOf(++first_) == 0)
            blocks_.pop_front();
    }
}

void History::clear() {
    blocks_.clear();
    first_ = end_;
    dataWeight_ = dropped_ = 0;
}

midi::Event History::event(EventNumber number) const {
    const Record& kept = record(number);
    const Block& block = blockOf(number);
    return {kept.time,
            kept.port,
            kept.direction,
            kept.kind,
            kept.runningStatus,
            kept.message,
            kept.isMessage() ? QByteArray() : block.data[block.dataIndex(slotOf(number))].second,
            kept.context};
}

EventNumber History::firstAt(midi::Timestamp time) const {
    EventNumber low = first_;
    for (EventNumber high = end_; low < high;) {
        const EventNumber middle = low + (high - low) / 2;
        if (record(middle).time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

} // namespace fivepin::monitor
