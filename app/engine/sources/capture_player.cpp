#include "capture_player.h"

#include "midi/copy_finder.h"
#include "midi/text.h"

namespace fivepin::engine {

CapturePlayer::CapturePlayer(Engine& engine, midi::EventSource source)
    : engine_(engine), thread_([this, events = std::move(source)] { play(events); }) {}

CapturePlayer::~CapturePlayer() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    woken_.notify_one();
    thread_.join();
}

void CapturePlayer::play(const midi::EventSource& source) {
    midi::CopyFinder copies;
    // Every time counts from one origin, so that lateness does not add up.
    std::optional<ports::Clock::time_point> origin;
    NoteTracker sounding;
    qint64 sent = 0;
    QString failure;
    try {
        for (std::optional<midi::Event> event; !stopping_ && (event = source());) {
            if (!copies.isOriginal(*event))
                continue;
            origin = origin.value_or(ports::Clock::now() - event->time);
            if (!waitUntil(*origin + event->time - kLookahead))
                break;
            if (event->hasChannel())
                sounding.observe(event->message);
            engine_.send(SourceKind::Send, {{*event}}, {*origin + event->time});
            ++sent;
        }
    } catch (const Error& error) {
        failure = error.text();
    }
    for (Message release; sounding.takeRelease(release);)
        engine_.send(SourceKind::Send, {{midi::Event::of(release)}});
    // On the owner's thread, so that it has had time to connect.
    QMetaObject::invokeMethod(
        this, [=, this] { emit finished(sent, failure); }, Qt::QueuedConnection);
}

bool CapturePlayer::waitUntil(ports::Clock::time_point time) {
    std::unique_lock lock(mutex_);
    return !woken_.wait_until(lock, time, [this] { return stopping_.load(); });
}

} // namespace fivepin::engine
