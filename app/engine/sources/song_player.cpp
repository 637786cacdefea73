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
        begin(ports::Clock::now() + kLookahead, false);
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
    const std::set<midi::TrackIndex> before = std::exchange(silent_, std::move(tracks));
    for (auto& [port, destination] : destinations_) {
        std::bitset<kChannelCount> ringing;
        for (const midi::TrackIndex track : silent_) {
            if (!before.contains(track) && portOf(track) == port)
                ringing |= song_->tracks.at(static_cast<std::size_t>(track)).channels &
                           destination.sustained;
        }
        for (const auto& [key, track] : std::map(destination.players)) {
            if (silent_.contains(track))
                send(midi::Event::of(
                         Message::noteOff(Channel::fromIndex(key.first), Note(key.second))),
                     port);
        }
        // The pedal would let their notes ring on, so it is lifted for a moment.
        for (int index = 0; index < kChannelCount; ++index) {
            for (const Value7 value : {Value7(0), Value7(127)}) {
                if (ringing[index])
                    send(midi::Event::of(Message::controlChange(Channel::fromIndex(index),
                                                                cc::kSustain, value)),
                         port);
            }
        }
    }
    flush();
}

/// The song is halted for an instant, so that a track's new port gets its program and controllers.
void SongPlayer::setTrackPorts(const std::map<midi::TrackIndex, QString>& ports) {
    const auto lock = timer_.edit();
    if (std::exchange(trackPorts_, ports) == ports || !origin_)
        return;
    const Time now = ports::Clock::now();
    halt(now);
    begin(now + kLookahead, false);
}

void SongPlayer::leave() {
    const auto lock = timer_.edit();
    halt(ports::Clock::now());
    for (const auto& [port, destination] : destinations_) {
        for (const midi::Event& event : midi::Chase().from(destination.sent, true))
            send(event, port);
    }
    flush();
}

void SongPlayer::setClock(bool on) {
    const auto lock = timer_.edit();
    if (std::exchange(sendsClock_, on) == on || !origin_)
        return;
    if (on)
        cueClock(positionAt(ports::Clock::now() + kLookahead + kLocateTime));
    else if (std::exchange(clockRuns_, false))
        sendClock(Message::stop());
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
    for (const auto& [port, destination] : destinations_) {
        for (const auto& [key, track] : destination.players)
            notes.emplace_back(Channel::fromIndex(key.first), Note(key.second));
    }
    return notes;
}

std::optional<SongPlayer::Time> SongPlayer::step(Time now) {
    constexpr int kMostAtOnce = 1024;
    const Time horizon = now + kLookahead;
    while (!preamble_.empty() && preamble_.begin()->first <= horizon) {
        auto entry = preamble_.extract(preamble_.begin());
        setDue(entry.key());
        send(std::move(entry.mapped().event), entry.mapped().port);
    }
    constexpr Time kNever = Time::max();
    Time next = preamble_.empty() ? kNever : preamble_.begin()->first;
    for (int count = 0; origin_ && next == kNever; ++count) {
        const bool isOver = next_ == song_->items.size();
        const Timestamp item = isOver ? song_->length : song_->items[next_].time;
        const bool ticks = sendsClock_ && nextTick() <= item && nextTick() < song_->length;
        const Time time = timeOf(ticks ? nextTick() : item);
        if (time > horizon || count == kMostAtOnce) {
            next = time;
            break;
        }
        setDue(time);
        if (ticks) {
            if (!std::exchange(clockRuns_, true))
                sendClock(tick_ == 0 ? Message::start() : Message::resume());
            sendClock(Message::clock());
            ++tick_;
        } else if (isOver) {
            next = finishPass(time).value_or(kNever);
        } else {
            take(next_++);
        }
    }
    setDue({});
    return next == kNever ? std::nullopt : std::optional(next - kLookahead);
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
    std::set<QString> ports{QString()};
    for (const auto& [track, port] : trackPorts_)
        ports.insert(port);
    for (const QString& port : ports)
        lead = std::max(lead, restoreState(port, now, isRepeat));
    origin_ = isRepeat ? now : now + lead;
}

/// Returns how long a DIN device needs for it.
Timestamp SongPlayer::restoreState(const QString& port, Time start, bool isRepeat) {
    const auto goesThere = [&](midi::TrackIndex track) { return portOf(track) == port; };
    midi::Chase present = destinations_[port].sent;
    midi::Chase wanted = midi::Chase::before(*song_, next_, goesThere);
    // What the song sets at its very beginning need not be undone first.
    const bool isStart = position_ == Timestamp();
    for (std::size_t index = 0; isStart && index < song_->indexAt(Timestamp(1)); ++index) {
        if (song_->items[index].hasChannel() && goesThere(song_->items[index].track)) {
            present.observe(song_->event(index));
            wanted.observe(song_->event(index));
        }
    }
    Timestamp length{};
    for (const midi::Event& event : wanted.from(present, isStart)) {
        preamble_.emplace(start + (isRepeat ? Timestamp() : event.time),
                          mapping::Output{event, port});
        length = event.time + std::ssize(event.bytes()) * midi::kDinByteTime;
    }
    return length;
}

/// Gear can only be told a whole sixteenth note, so the clock comes in at the next.
void SongPlayer::cueClock(Timestamp position) {
    const qint64 sixteenths = std::llround(std::ceil(song_->beatAt(position) * 4 - 1e-4));
    tick_ = sixteenths * kTicksPerBeat / 4;
    if (tick_ > 0)
        sendClock(Message::songPosition(
            Value14(static_cast<std::int32_t>(std::min<qint64>(sixteenths, 16383)))));
}

void SongPlayer::halt(Time now) {
    position_ = positionAt(now + kLookahead);   // So far the song has been sent.
    if (origin_ && next_ < song_->items.size()) // What was due but not yet sent is not skipped.
        position_ = std::min(position_, song_->items[next_].time);
    origin_.reset();
    preamble_.clear();
    releaseNotes();
    for (const auto& [port, destination] : destinations_) {
        midi::Chase atRest = destination.sent;
        for (int index = 0; index < kChannelCount; ++index)
            atRest.observe(midi::Event::of(
                Message::channelMode(Channel::fromIndex(index), ChannelMode::ResetAllControllers)));
        for (const midi::Event& event : atRest.from(destination.sent, true))
            send(event, port);
    }
    flush();
}

QString SongPlayer::portOf(midi::TrackIndex track) const {
    const auto own = trackPorts_.find(track);
    return own == trackPorts_.end() ? QString() : own->second;
}

void SongPlayer::take(std::size_t index) {
    const midi::Song::Item& item = song_->items[index];
    const Message message = item.message;
    if (item.kind != midi::EventKind::Message && item.kind != midi::EventKind::SysEx)
        return;
    const bool isNote = item.hasChannel() && (message.startsNote() || message.endsNote());
    if (isNote && silent_.contains(item.track))
        return;
    const QString port = portOf(item.track);
    if (isNote && message.startsNote())
        destinations_[port].players[{message.channel().index(), message.note().value()}] =
            item.track;
    send(song_->event(index), port);
}

void SongPlayer::send(midi::Event event, const QString& port) {
    Destination& destination = destinations_[port];
    destination.sent.observe(event);
    if (const Message message = event.message; event.hasChannel()) {
        destination.held.observe(message);
        if (message.endsNote())
            destination.players.erase({message.channel().index(), message.note().value()});
        if (message.type() == Type::ControlChange && message.controller() == cc::kSustain)
            destination.sustained.set(message.channel().index(), message.value().value() >= 64);
    }
    batch_.push_back({std::move(event), port});
}

void SongPlayer::sendClock(Message message) {
    flush();
    engine_.sendClock(message, std::nullopt, due_);
}

void SongPlayer::setDue(Time due) {
    if (due != due_)
        flush();
    due_ = due;
}

void SongPlayer::releaseNotes() {
    for (auto& [port, destination] : destinations_) {
        for (Message release; destination.held.takeRelease(release);)
            send(midi::Event::of(release), port);
    }
    flush();
    if (std::exchange(clockRuns_, false))
        sendClock(Message::stop());
}

void SongPlayer::flush() {
    if (!batch_.empty())
        engine_.send(SourceKind::Song, std::exchange(batch_, {}), {due_});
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
