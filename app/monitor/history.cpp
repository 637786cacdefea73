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
    dropOldest();
}

void History::append(const midi::Event& event, std::optional<EventNumber> lastCopy) {
    const EventNumber number = end_;
    const std::size_t slot = slotOf(end_++);
    if (slot == 0 || blocks_.empty())
        blocks_.emplace_back(new Block);
    Block& block = *blocks_.back();
    block.records[slot] = Record{event.time,          event.context,   event.port,
                                 event.message,       event.kind,      event.direction,
                                 event.runningStatus, event.halfOrder, !event.role.isUsual()};
    if (event.kind != midi::EventKind::Message) {
        // A copy of its own, since the reader's buffer may have room for as much again.
        block.data.emplace_back(slot, QByteArray(event.data.constData(), event.data.size()));
        dataWeight_ += weightOf(event.data);
    }
    if (event.source != midi::Source())
        setDelivery(number, {event.source, {}});
    if (lastCopy && contains(*lastCopy)) {
        const EventNumber original = *lastCopy + linkOf(*lastCopy).toNext();
        if (number - original <= Link::kFarthest) {
            linkToChange(*lastCopy).setToNext(number - *lastCopy);
            linkToChange(number).setToNext(original - number);
            linkToChange(number).isCopy = 1;
        }
    }
    dropOldest();
}

void History::redecode(EventNumber number, const midi::Event& event) {
    Record& kept =
        blocks_[(number >> kBlockBits) - (first_ >> kBlockBits)]->records[slotOf(number)];
    kept.context = event.context;
    kept.hasOwnRole = !event.role.isUsual();
}

void History::markLost(EventNumber number, midi::PortId output) {
    Delivery delivery = deliveryOf(number);
    delivery.lostOn.insert(output);
    setDelivery(number, delivery);
}

History::Link& History::linkToChange(EventNumber number) {
    Block& block = *blocks_[(number >> kBlockBits) - (first_ >> kBlockBits)];
    block.links.resize(block.records.size());
    return block.links[slotOf(number)];
}

void History::setDelivery(EventNumber number, const Delivery& delivery) {
    if (!deliveries_.contains(delivery) && deliveries_.size() < Link::kMostDeliveries)
        deliveries_ += delivery;
    if (const qsizetype index = deliveries_.indexOf(delivery); index >= 0)
        linkToChange(number).delivery = static_cast<std::size_t>(index) % Link::kMostDeliveries;
}

Copies History::copiesOf(EventNumber number) const {
    EventNumber last = number;
    while (linkOf(last).toNext() > 0)
        last += linkOf(last).toNext();
    const EventNumber original = last + linkOf(last).toNext();
    Copies copies{contains(original) ? original : number};
    while (copies.back() != last)
        copies.push_back(copies.back() + linkOf(copies.back()).toNext());
    return copies;
}

std::set<midi::PortId> History::lostOn(EventNumber number) const {
    std::set<midi::PortId> outputs;
    for (const EventNumber copy : copiesOf(number))
        outputs.insert(deliveryOf(copy).lostOn.begin(), deliveryOf(copy).lostOn.end());
    return outputs;
}

void History::dropOldest() {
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
    deliveries_ = {Delivery()};
    first_ = end_;
    dataWeight_ = dropped_ = 0;
}

midi::Event History::event(EventNumber number) const {
    const Record& kept = record(number);
    const Block& block = blockOf(number);
    constexpr EventNumber kIds = std::numeric_limits<std::uint32_t>::max();
    const auto id = linkOf(number).toNext() == 0
                        ? midi::MessageId::None
                        : static_cast<midi::MessageId>(copiesOf(number).front() % kIds + 1);
    return {kept.time,
            kept.port,
            kept.direction,
            kept.kind,
            kept.runningStatus,
            kept.message,
            kept.isMessage() ? QByteArray() : block.data[block.dataIndex(slotOf(number))].second,
            kept.context,
            sourceOf(number),
            id,
            kept.halfOrder,
            {kept.hasOwnRole ? midi::Role::Kind::Plain : midi::Role::Kind::Usual}};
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
