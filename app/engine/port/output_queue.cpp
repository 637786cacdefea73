#include "output_queue.h"

#include "midi/text.h"

#include <algorithm>

namespace fivepin::engine {
namespace {

/// The port's own timers and reads share the thread, and must get their turn.
constexpr std::chrono::milliseconds kLongestRun{5};
/// What a port took this long ago, and has not failed since, has arrived.
constexpr std::chrono::seconds kSureAfter{5};
/// A port that others keep busy is never drained, but it holds no byte for this long.
constexpr std::chrono::milliseconds kLongestInPort{500};

/// Takes a copy, because a note counts as held until the port has taken its Note Off.
std::vector<Message> releasesOf(NoteTracker notes) {
    std::vector<Message> releases;
    for (Message release; notes.takeRelease(release);)
        releases.push_back(release);
    return releases;
}

bool lifts(Message message) {
    return message.endsNote() ||
           (message.type() == Type::ControlChange && message.value() == Value7());
}

} // namespace

void OutputQueue::add(midi::Event message, Timing timing) {
    const qint64 size = std::ssize(message.bytes());
    if (!bytes_.empty() && (items_.size() >= kMaxMessages || totalBytes_ + size > kMaxBytes))
        cancel(std::ranges::max_element(bytes_, {}, &decltype(bytes_)::value_type::second)->first,
               Text::tr("the port is too slow for this much traffic"));
    positionWaits_ =
        positionWaits_ || message.is(Type::SongPosition) || message.is(Type::SongSelect);
    const bool overtakes = timing.mayOvertake && !positionWaits_ &&
                           message.kind == midi::EventKind::Message &&
                           message.message.isRealTime() && port_.letsRealTimeOvertake();
    bytes_[message.source] += size;
    totalBytes_ += size;
    overtaking_ += overtakes ? 1 : 0;
    items_.push_back({Item::Kind::Message,
                      std::move(message),
                      timing.rate,
                      overtakes,
                      {},
                      std::max(timing.due, timing.playedAt)});
}

void OutputQueue::add(Ticket ticket) {
    items_.push_back({.kind = Item::Kind::Ticket, .ticket = ticket});
}

void OutputQueue::cancel(std::optional<Source> source, const QString& reason) {
    const auto isTheirs = [&](const Item& item) {
        return item.kind == Item::Kind::Message &&
               item.event.source == source.value_or(item.event.source);
    };
    const auto waiting = [&] {
        const auto own = source ? bytes_.find(*source) : bytes_.end();
        return !source ? totalBytes_ : own == bytes_.end() ? 0 : own->second;
    };
    qint64 underWay = 0;
    if (offset_ > 0 && isTheirs(items_.front())) {
        cutSysEx();
        underWay = static_cast<qint64>(items_.front().event.bytes().size() - offset_);
    }
    // A short backlog is sent, since it may end with a song's resets. A transfer's never is.
    if (waiting() - underWay > (source == Source{SourceKind::SysEx} ? 0 : kShortBacklog)) {
        spareResets(isTheirs);
        discard(isTheirs, reason);
    }

    Item release{source ? Item::Kind::ReleaseSource : Item::Kind::ReleaseAll};
    release.event.source = source.value_or(Source());
    if (source && waiting() == underWay) // It need not wait for the other sources.
        items_.insert(items_.begin() + (offset_ > 0 ? 1 : 0), release);
    else
        items_.push_back(release);
}

void OutputQueue::panic() {
    cancel(std::nullopt, Text::tr("Panic overtook them"));
    items_.push_back({Item::Kind::Panic});
}

void OutputQueue::spareResets(const ItemTest& isStale) {
    std::bitset<256> spared; // By status byte.
    for (auto item = items_.rbegin(); item != items_.rend() - (offset_ > 0 ? 1 : 0); ++item) {
        const midi::Event& event = item->event;
        const bool resets = event.is(Type::Stop) ||
                            (event.is(Type::PitchBend) && event.message.value14() == kBendCentre);
        if (!resets || !isStale(*item) || spared[event.message.status()])
            continue;
        spared.set(event.message.status());
        uncount(*item, std::ssize(event.bytes()));
        item->kind = Item::Kind::Release;
        item->overtakes = false;
    }
}

/// Skips to the closing F7, so that the receiver sees a SysEx that is short, but ended.
void OutputQueue::cutSysEx() {
    Item& item = items_.front();
    const std::size_t last = item.event.bytes().size() - 1;
    const auto skipped = static_cast<qint64>(last - offset_);
    if (skipped <= (item.rate.value() == 0 ? kShortBacklog : 0))
        return;
    listener_.onNotSent({item.event.source,
                         skipped,
                         Text::tr("a SysEx was cut short by Cancel, Panic or closing"),
                         {item.event.id}});
    uncount(item, skipped);
    offset_ = last;
    item.rate = {};
}

void OutputQueue::discard(const ItemTest& isStale, const QString& reason) {
    std::map<Source, NotSent> losses;
    const auto stale =
        std::remove_if(items_.begin() + (offset_ > 0 ? 1 : 0), items_.end(), [&](const Item& item) {
            if (!isStale(item))
                return false;
            if (const qint64 size = std::ssize(item.event.bytes()); item.hasBytes()) {
                const Source source = item.event.source;
                NotSent& loss =
                    losses.try_emplace(source, NotSent{source, 0, reason}).first->second;
                loss.bytes += size;
                loss.ids.push_back(item.event.id);
                uncount(item, size);
            }
            return true;
        });
    items_.erase(stale, items_.end());
    for (auto& [source, loss] : losses)
        listener_.onNotSent(std::move(loss));
}

void OutputQueue::uncount(const Item& item, qint64 bytes) {
    if (item.kind != Item::Kind::Message)
        return;
    totalBytes_ -= bytes;
    overtaking_ -= item.overtakes ? 1 : 0;
    if ((bytes_[item.event.source] -= bytes) == 0)
        bytes_.erase(item.event.source);
}

bool OutputQueue::write() {
    bool tookAny = false;
    const TimePoint until = ports::Clock::now() + kLongestRun;
    for (TimePoint now = ports::Clock::now(); now < until && advanceToMessage();
         now = ports::Clock::now()) {
        const Item& item = items_.front();
        const qint64 size = std::ssize(item.event.bytes());
        if (const auto refusal = offset_ == 0 ? port_.refusal(size) : std::nullopt) {
            listener_.onNotSent({item.event.source, size, *refusal, {item.event.id}});
            uncount(item, size);
            items_.pop_front();
            continue;
        }
        if (now - std::exchange(wroteAt_, now) > kSureAfter)
            unsure_ = allHeld_;
        const std::size_t taken = offerFirst(now);
        if (taken == 0)
            break;
        countTaken(taken);
        tookAny = true;
    }
    const TimePoint writtenAt = tookAny ? wroteAt_ : TimePoint();
    while (overtake())
        tookAny = true;
    if (tookAny)
        port_.flush();
    confirmTickets(writtenAt);
    positionWaits_ = positionWaits_ && !isDrained();
    return tookAny;
}

std::size_t OutputQueue::offerFirst(TimePoint now) {
    const Item& item = items_.front();
    const midi::Bytes due = dueBytes(now);
    if (due.empty())
        return 0;
    const bool schedules = port_.timing().lookahead > ports::Clock::duration();
    const bool isRelease = item.kind == Item::Kind::Release;
    const TimePoint time = schedules ? order_.timeFor(item.event, isRelease,
                                                      item.time == TimePoint() ? now : item.time)
                                     : now;
    const std::size_t taken =
        item.overtakes ? (port_.writeUrgent(item.event.message) ? 1 : 0) : port_.write(due, time);
    if (taken > 0)
        order_.noteSent(item.event, isRelease, time);
    if (taken > 0 && offset_ == 0) {
        begunAt_ = now;
        listener_.onSent(item.event, std::max(now, time));
    }
    return taken;
}

bool OutputQueue::advanceToMessage() {
    while (!items_.empty() && !items_.front().hasBytes()) {
        const Item item = std::move(items_.front());
        items_.pop_front();
        if (item.kind == Item::Kind::Ticket) {
            passed_.emplace_back(item.ticket, ports::Clock::now());
        } else if (item.kind == Item::Kind::Panic) {
            putPanicFirst();
        } else {
            for (const auto& [source, notes] : held_) {
                if (item.kind == Item::Kind::ReleaseAll || source == item.event.source)
                    putFirst(notes, source);
            }
        }
    }
    return !items_.empty();
}

/// A device that has no All Notes Off gets a Note Off for every key. On DIN that takes an eighth
/// of a second a channel, so only the channels that have been played get them, if there are any.
void OutputQueue::putPanicFirst() {
    const auto put = [this](Message message) {
        if (!isOnlyAValue(message))
            items_.push_front({Item::Kind::Release, midi::Event::of(message)});
    };
    for (int index = kChannelCount - 1; index >= 0; --index) {
        const Channel channel = Channel::fromIndex(index);
        const Message allNotesOff = Message::channelMode(channel, ChannelMode::AllNotesOff);
        put(Message::channelMode(channel, ChannelMode::AllSoundOff));
        put(allNotesOff);
        if (isOnlyAValue(allNotesOff) && (played_[index] || played_.none())) {
            for (int note = kNoteCount - 1; note >= 0; --note)
                put(Message::noteOff(channel, Note(note)));
        }
        put(Message::controlChange(channel, cc::kSustain, Value7(0)));
    }
}

void OutputQueue::putFirst(NoteTracker notes, Source source) {
    const std::vector<Message> releases = releasesOf(notes);
    for (auto release = releases.rbegin(); release != releases.rend(); ++release)
        items_.emplace_front(Item{Item::Kind::Release, midi::Event::of(*release)}).event.source =
            source;
}

/// A serial line is paced every few bytes. Other ports split a SysEx themselves, and are paced
/// between their pieces.
midi::Bytes OutputQueue::dueBytes(TimePoint now) const {
    constexpr std::size_t kPiece = 4;
    const Item& item = items_.front();
    const midi::Bytes rest = item.event.bytes().subspan(offset_);
    if (item.rate.value() == 0)
        return rest;
    if (offset_ > 0 &&
        now < begunAt_ + std::chrono::microseconds(offset_ * 1'000'000 / item.rate.value()))
        return {};
    return port_.letsRealTimeOvertake() ? rest.first(std::min(rest.size(), kPiece)) : rest;
}

void OutputQueue::countTaken(std::size_t taken) {
    const Item& item = items_.front();
    uncount(item, static_cast<qint64>(taken));
    offset_ += taken;
    if (offset_ < item.event.bytes().size())
        return;
    observeSent(item.event);
    items_.pop_front();
    offset_ = 0;
}

void OutputQueue::observeSent(const midi::Event& message) {
    if (!message.hasChannel() || (isOnlyAValue(message.message) && !lifts(message.message)))
        return;
    if (message.message.startsNote())
        played_.set(message.message.channel().index());
    allHeld_.observe(message.message);
    if (!lifts(message.message)) {
        held_[message.source].observe(message.message);
        unsure_.observe(message.message);
        return;
    }
    // The device does not know who sent a Note Off: it ends the note for all.
    for (auto& [source, notes] : held_)
        notes.observe(message.message);
}

bool OutputQueue::overtake() {
    if (overtaking_ == 0)
        return false;
    const auto first = std::ranges::find_if(items_, &Item::overtakes);
    const TimePoint now = ports::Clock::now();
    if (!port_.writeUrgent(first->event.message))
        return false;
    listener_.onSent(first->event, now);
    uncount(*first, 1);
    items_.erase(first);
    return true;
}

void OutputQueue::confirmTickets(TimePoint writtenAt) {
    const bool drained = !passed_.empty() && port_.drained();
    std::erase_if(passed_, [&](const auto& entry) {
        const bool reached = drained || writtenAt > entry.second + kLongestInPort;
        if (reached)
            listener_.onReached(entry.first);
        return reached;
    });
}

void OutputQueue::abandon(const QString& reason) {
    if (offset_ > 0) {
        const Item& item = items_.front();
        const auto rest =
            static_cast<qint64>(item.event.bytes().size() - std::exchange(offset_, 0));
        listener_.onNotSent({item.event.source, rest, reason, {item.event.id}});
        uncount(item, rest);
        items_.pop_front();
    }
    discard(&Item::hasBytes, reason);
    bool panics = false;
    for (const Item& item : std::exchange(items_, {})) {
        panics = panics || item.kind == Item::Kind::Panic;
        if (item.kind == Item::Kind::Ticket)
            passed_.emplace_back(item.ticket, TimePoint());
    }
    for (const auto& [ticket, time] : std::exchange(passed_, {}))
        listener_.onReached(ticket);
    if (panics)
        items_.push_back({Item::Kind::Panic});
    positionWaits_ = false;
}

void OutputQueue::recover() {
    wroteAt_ = ports::Clock::now();
    putFirst(unsure_, {});
}

int OutputQueue::heldCount() const {
    return static_cast<int>(releasesOf(allHeld_).size());
}

} // namespace fivepin::engine
