#include "output_queue.h"

#include <algorithm>
#include <utility>

namespace fivepin::engine {
namespace {

bool isOvertaking(const OutputQueue::Item& item) {
    return std::holds_alternative<Overtaking>(item);
}

} // namespace

qint64 OutputQueue::add(const midi::Event& message, bool mayOvertake, BytesPerSecond rate) {
    const std::scoped_lock lock(mutex_);
    const qint64 size = std::ssize(message.bytes());
    qint64 discarded = 0;
    if (items_.size() >= kMaxMessages || bytes_ + size > kMaxBytes) {
        discarded = discardMessages();
        items_.emplace_back(Silence::HeldNotes);
    }
    items_.push_back(mayOvertake        ? Item(Overtaking{message.message})
                     : rate.value() > 0 ? Item(Paced{message, rate})
                                        : Item(message));
    overtaking_ += mayOvertake ? 1 : 0;
    bytes_ += size;
    return discarded;
}

qint64 OutputQueue::addUrgently(Silence silence) {
    const std::scoped_lock lock(mutex_);
    const qint64 discarded = bytes_ > kShortBacklog ? discardMessages() : 0;
    items_.emplace_back(silence);
    urgent_ = true;
    return discarded;
}

qint64 OutputQueue::discard() {
    const std::scoped_lock lock(mutex_);
    const qint64 discarded = discardMessages();
    const bool panic = std::ranges::find(items_, Item(Silence::Everything)) != items_.end();
    items_.assign(panic ? 1 : 0, Silence::Everything);
    urgent_ = false;
    return discarded;
}

std::optional<OutputQueue::Item> OutputQueue::take() {
    const std::scoped_lock lock(mutex_);
    if (items_.empty())
        return std::nullopt;
    Item item = std::move(items_.front());
    items_.pop_front();
    if (const auto* message = std::get_if<midi::Event>(&item))
        bytes_ -= std::ssize(message->bytes());
    if (const auto* paced = std::get_if<Paced>(&item))
        bytes_ -= std::ssize(paced->message.bytes());
    if (std::holds_alternative<Silence>(item))
        urgent_ = false;
    if (isOvertaking(item)) {
        --bytes_;
        --overtaking_;
    }
    return item;
}

bool OutputQueue::offerOvertaking(const std::function<bool(Message)>& write) {
    const std::scoped_lock lock(mutex_);
    if (overtaking_ == 0)
        return false;
    const auto first = std::ranges::find_if(items_, isOvertaking);
    if (!write(std::get<Overtaking>(*first).message))
        return false;
    items_.erase(first);
    --bytes_;
    --overtaking_;
    return true;
}

qint64 OutputQueue::bytes() const {
    const std::scoped_lock lock(mutex_);
    return bytes_;
}

bool OutputQueue::isEmpty() const {
    const std::scoped_lock lock(mutex_);
    return items_.empty();
}

bool OutputQueue::isUrgent() const {
    const std::scoped_lock lock(mutex_);
    return urgent_;
}

qint64 OutputQueue::discardMessages() {
    std::erase_if(items_, [](const Item& item) { return !std::holds_alternative<Silence>(item); });
    overtaking_ = 0;
    return std::exchange(bytes_, 0);
}

} // namespace fivepin::engine
