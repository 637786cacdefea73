#include "song_player.h"

#include "clock_sender.h"

namespace fivepin::engine {

using midi::Timestamp;

namespace {

constexpr int kTicksPerBeat = 24;

} // namespace

SongPlayer::SongPlayer(Engine& engine, std::shared_ptr<const midi::Song> song)
    : engine_(engine), song_(std::move(song)) {}

void SongPlayer::play() {
    const auto lock = timer_.edit();
    if (origin_)
        return;
    if (position_ >= song_->length)
        position_ = {};
    begin(ports::Clock::now(), false);
}

void SongPlayer::pause() {
    const auto lock = timer_.edit();
    halt(ports::Clock::now());
}

void SongPlayer::seek(Timestamp position) {
    const auto lock = timer_.edit();
    const bool wasPlaying = origin_.has_value();
    halt(ports::Clock::now());
    position_ = std::clamp(position, {}, song_->length);
    if (wasPlaying)
        begin(ports::Clock::now(), false);
}

void SongPlayer::setLooping(bool on) {
    const auto lock = timer_.edit();
    looping_ = on;
}

void SongPlayer::setSpeed(double speed) {
    const auto lock = timer_.edit();
    if (const Time now = ports::Clock::now(); origin_ && now > *origin_) {
        position_ = positionAt(now);
        origin_ = now;
    }
    speed_ = std::clamp(speed, kSlowest, kFastest);
}

void SongPlayer::setSilentTracks(std::set<midi::TrackIndex> tracks) {
    const auto lock = timer_.edit();
    std::bitset<kChannelCount> ringing;
    for (const midi::TrackIndex track : tracks) {
        if (!silent_.contains(track))
            ringing |= song_->tracks.at(static_cast<std::size_t>(track)).channels & sustained_;
    }
    silent_ = std::move(tracks);
    for (const auto& [key, track] : std::map(players_)) {
        if (silent_.contains(track))
            send(
                midi::Event::of(Message::noteOff(Channel::fromIndex(key.first), Note(key.second))));
    }
    // The pedal would let their notes ring on, so it is lifted for a moment.
    for (int index = 0; index < kChannelCount; ++index) {
        for (const Value7 value : {Value7(0), Value7(127)}) {
            if (ringing[index])
                send(midi::Event::of(
                    Message::controlChange(Channel::fromIndex(index), cc::kSustain, value)));
        }
    }
    flush();
}

void SongPlayer::leave() {
    const auto lock = timer_.edit();
    halt(ports::Clock::now());
    sendAll(midi::Chase().from(sent_, true));
}

void SongPlayer::setClock(bool on) {
    const auto lock = timer_.edit();
    if (std::exchange(sendsClock_, on) == on || !origin_)
        return;
    if (on)
        cueClock(positionAt(ports::Clock::now() + kLocateTime));
    else if (std::exchange(clockRuns_, false))
        engine_.sendClock(Message::stop());
}

bool SongPlayer::isPlaying() const {
    const auto lock = timer_.look();
    return origin_.has_value();
}

Timestamp SongPlayer::position() const {
    const auto lock = timer_.look();
    return positionAt(ports::Clock::now());
}

std::vector<std::pair<Channel, Note>> SongPlayer::soundingNotes() const {
    const auto lock = timer_.look();
    std::vector<std::pair<Channel, Note>> notes;
    notes.reserve(players_.size());
    for (const auto& [key, track] : players_)
        notes.emplace_back(Channel::fromIndex(key.first), Note(key.second));
    return notes;
}

std::optional<SongPlayer::Time> SongPlayer::step(Time now) {
    constexpr int kMostAtOnce = 1024;
    for (; !preamble_.empty() && preamble_.front().first <= now; preamble_.pop_front())
        send(std::move(preamble_.front().second));
    std::optional<Time> due =
        preamble_.empty() ? std::nullopt : std::optional(preamble_.front().first);
    for (int count = 0; origin_ && !due; ++count) {
        const bool isOver = next_ == song_->items.size();
        const Timestamp item = isOver ? song_->length : song_->items[next_].time;
        const bool ticks = sendsClock_ && nextTick() <= item && nextTick() < song_->length;
        if (const Time time = timeOf(ticks ? nextTick() : item);
            time > now || count == kMostAtOnce) {
            due = time;
        } else if (ticks) {
            flush();
            if (!std::exchange(clockRuns_, true))
                engine_.sendClock(tick_ == 0 ? Message::start() : Message::resume());
            engine_.sendClock(Message::clock());
            ++tick_;
        } else if (isOver) {
            due = finishPass(time);
        } else {
            take(next_++);
        }
    }
    flush();
    return due;
}

std::optional<SongPlayer::Time> SongPlayer::finishPass(Time end) {
    constexpr std::chrono::milliseconds kShortestLoop{50};
    releaseNotes();
    if (looping_ && song_->length >= kShortestLoop) {
        position_ = {};
        begin(end, true);
        return end;
    }
    origin_.reset();
    position_ = song_->length;
    QMetaObject::invokeMethod(this, &SongPlayer::ended, Qt::QueuedConnection);
    return std::nullopt;
}

/// A repeat waits for nothing, so that a loop keeps its beat.
void SongPlayer::begin(Time now, bool isRepeat) {
    next_ = song_->indexAt(position_);
    Timestamp lead{};
    if (sendsClock_) {
        cueClock(position_);
        lead = tick_ == 0 ? Timestamp() : kLocateTime;
    }
    // What the song sets at its very beginning need not be undone first.
    midi::Chase present = sent_;
    midi::Chase wanted = midi::Chase::before(*song_, next_);
    const bool isStart = position_ == Timestamp();
    for (std::size_t index = 0; isStart && index < song_->indexAt(Timestamp(1)); ++index) {
        if (song_->items[index].hasChannel()) {
            present.observe(song_->event(index));
            wanted.observe(song_->event(index));
        }
    }
    const std::vector<midi::Event> chase = wanted.from(present, isStart);
    for (const midi::Event& event : chase) {
        preamble_.emplace_back(now + (isRepeat ? Timestamp() : event.time), event);
        lead = std::max(lead, event.time + std::ssize(event.bytes()) * midi::kDinByteTime);
    }
    origin_ = isRepeat ? now : now + lead;
}

/// Gear can only be told a whole sixteenth note, so the clock comes in at the next.
void SongPlayer::cueClock(Timestamp position) {
    const qint64 sixteenths = std::llround(std::ceil(song_->beatAt(position) * 4 - 1e-4));
    tick_ = sixteenths * kTicksPerBeat / 4;
    if (tick_ > 0)
        engine_.sendClock(Message::songPosition(
            Value14(static_cast<std::int32_t>(std::min<qint64>(sixteenths, 16383)))));
}

void SongPlayer::halt(Time now) {
    position_ = positionAt(now);
    if (origin_ && next_ < song_->items.size()) // What was due but not yet sent is not skipped.
        position_ = std::min(position_, song_->items[next_].time);
    origin_.reset();
    preamble_.clear();
    releaseNotes();
    midi::Chase atRest = sent_;
    for (int index = 0; index < kChannelCount; ++index)
        atRest.observe(midi::Event::of(
            Message::channelMode(Channel::fromIndex(index), ChannelMode::ResetAllControllers)));
    sendAll(atRest.from(sent_, true));
}

void SongPlayer::sendAll(const std::vector<midi::Event>& events) {
    for (const midi::Event& event : events)
        send(event);
    flush();
}

void SongPlayer::take(std::size_t index) {
    const midi::Song::Item& item = song_->items[index];
    const Message message = item.message;
    if (item.kind != midi::EventKind::Message && item.kind != midi::EventKind::SysEx)
        return;
    const bool isNote = item.hasChannel() && (message.startsNote() || message.endsNote());
    if (isNote && silent_.contains(item.track))
        return;
    if (isNote && message.startsNote())
        players_[{message.channel().index(), message.note().value()}] = item.track;
    send(song_->event(index));
}

void SongPlayer::send(midi::Event event) {
    sent_.observe(event);
    if (const Message message = event.message; event.hasChannel()) {
        held_.observe(message);
        if (message.endsNote())
            players_.erase({message.channel().index(), message.note().value()});
        if (message.type() == Type::ControlChange && message.controller() == cc::kSustain)
            sustained_.set(message.channel().index(), message.value().value() >= 64);
    }
    batch_.push_back(std::move(event));
}

void SongPlayer::releaseNotes() {
    for (Message release; held_.takeRelease(release);)
        send(midi::Event::of(release));
    flush();
    if (std::exchange(clockRuns_, false))
        engine_.sendClock(Message::stop());
}

void SongPlayer::flush() {
    if (!batch_.empty())
        engine_.send(std::exchange(batch_, {}));
}

Timestamp SongPlayer::positionAt(Time now) const {
    if (!origin_ || now < *origin_)
        return position_;
    return std::min(song_->length,
                    position_ + std::chrono::duration_cast<Timestamp>((now - *origin_) * speed_));
}

Timestamp SongPlayer::nextTick() const {
    return song_->timeOfBeat(static_cast<double>(tick_) / kTicksPerBeat);
}

SongPlayer::Time SongPlayer::timeOf(Timestamp position) const {
    return origin_.value_or(Time()) +
           std::chrono::duration_cast<ports::Clock::duration>((position - position_) / speed_);
}

} // namespace fivepin::engine
