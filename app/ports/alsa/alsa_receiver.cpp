#include "alsa_receiver.h"

#include "kernel_queue.h"

#include <set>

namespace fivepin::ports::alsa {

std::vector<PortInfo> Receiver::findAll(snd_seq_t* sequencer, Address output) {
    std::vector<PortInfo> found;
    std::set<Address> seen;
    for (std::vector<Address> senders{output}; !senders.empty();) {
        const Address sender = senders.back();
        senders.pop_back();
        for (const Address address : connectionsOf(sequencer, sender, Direction::Out)) {
            const auto port =
                seen.insert(address).second ? describe(sequencer, address) : std::nullopt;
            if (port && port->kind == PortInfo::Kind::Through)
                senders.push_back(address);
            else if (port)
                found.push_back(*port);
        }
    }
    return found;
}

void Receiver::measure(Clock::time_point now, std::size_t undelivered) {
    const snd_seq_addr_t address = port_.address.raw();
    const std::optional<BufferLevel> before = std::exchange(level_, std::nullopt);
    if (port_.kind == PortInfo::Kind::Program)
        level_ = levelOfClient(descriptorOf(sequencer_), address.client);
    else if (port_.kind == PortInfo::Kind::Hardware &&
             (port_.type & SND_SEQ_PORT_TYPE_HARDWARE) != 0)
        level_ = levelOfDevice(port_.card, address.port);

    const int added = undelivered == 0 ? givenSinceMeasured_ : 0;
    givenSinceMeasured_ = 0;
    if (!isEmpty()) {
        if (!idleSince_ || !before || level_->used < before->used + added)
            idleSince_ = now;
        return;
    }
    idleSince_.reset();
    while (given_.size() > undelivered)
        given_.pop_front();
    if (now > givenAt_ + std::chrono::seconds(1))
        recent_ = held_;
}

void Receiver::distrust() {
    held_ = recent_;
    skipped_ = true;
}

/// A quarter is left for what others send it.
bool Receiver::hasRoomFor(std::span<const std::size_t> sizes) const {
    if (!level_ || (isEmpty() && sizes.size() == 1))
        return true;
    int needed = level_->used;
    for (const std::size_t size : sizes)
        needed += costOf(size);
    return needed <= level_->capacity * 3 / 4;
}

qint64 Receiver::unreadBytes() const {
    qint64 bytes = 0;
    int used = level_ ? level_->used : 0;
    for (auto size = given_.rbegin(); size != given_.rend() && used > 0; ++size) {
        used -= costOf(*size);
        bytes += static_cast<qint64>(*size);
    }
    return bytes;
}

bool Receiver::hasTakenAll(Clock::time_point now) const {
    constexpr std::chrono::milliseconds kWhile{1500}; // A full buffer, through a DIN cable.
    return unreadBytes() == 0 || now - idleFor(now) > givenAt_ + kWhile;
}

void Receiver::noteGiven(Bytes event) {
    if (Message message;
        event.size() <= 3 &&
        Message::fromBytes(event.data(), static_cast<std::uint8_t>(event.size()), message)) {
        held_.observe(message);
        if (message.startsNote() ||
            (message.type() == Type::ControlChange && message.value() != Value7()))
            recent_.observe(message);
    }
    givenSinceMeasured_ += costOf(event.size());
    given_.push_back(event.size());
    givenAt_ = Clock::now();
    if (std::ssize(given_) > (level_ ? level_->capacity : 0))
        given_.pop_front();
}

int Receiver::costOf(std::size_t size) const {
    constexpr std::size_t kCellBytes = sizeof(snd_seq_event_t);
    if (port_.kind != PortInfo::Kind::Program)
        return static_cast<int>(size);
    return static_cast<int>(size <= 3 ? 1 : 1 + (size + kCellBytes - 1) / kCellBytes);
}

} // namespace fivepin::ports::alsa
