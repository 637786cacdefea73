#include "outbox.h"

#include <utility>

namespace fivepin::engine {

qint64 Outbox::add(const midi::Event& message) {
    const std::scoped_lock lock(mutex_);
    const qint64 size = std::ssize(message.bytes());
    qint64 discarded = 0;
    if (items_.size() >= kMaxMessages || bytes_ + size > kMaxBytes) {
        discarded = discardMessages();
        items_.emplace_back(Silence::HeldNotes);
    }
    items_.emplace_back(message);
    bytes_ += size;
    return discarded;
}

qint64 Outbox::addUrgently(Silence silence) {
    const std::scoped_lock lock(mutex_);
    const qint64 discarded = bytes_ > kShortBacklog ? discardMessages() : 0;
    items_.emplace_back(silence);
    urgent_ = true;
    return discarded;
}

qint64 Outbox::discard() {
    const std::scoped_lock lock(mutex_);
    items_.clear();
    urgent_ = false;
    return std::exchange(bytes_, 0);
}

std::optional<Outbox::Item> Outbox::take() {
    const std::scoped_lock lock(mutex_);
    if (items_.empty())
        return std::nullopt;
    Item item = std::move(items_.front());
    items_.pop_front();
    if (const auto* message = std::get_if<midi::Event>(&item))
        bytes_ -= std::ssize(message->bytes());
    else
        urgent_ = false;
    return item;
}

bool Outbox::isEmpty() const {
    const std::scoped_lock lock(mutex_);
    return items_.empty();
}

bool Outbox::isUrgent() const {
    const std::scoped_lock lock(mutex_);
    return urgent_;
}

qint64 Outbox::discardMessages() {
    std::erase_if(items_,
                  [](const Item& item) { return std::holds_alternative<midi::Event>(item); });
    return std::exchange(bytes_, 0);
}

} // namespace fivepin::engine
