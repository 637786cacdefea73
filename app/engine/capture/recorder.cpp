#include "recorder.h"

#include "midi/echo_filter.h"
#include "midi/text.h"

namespace fivepin::engine {

void Recorder::observe(const EngineUpdate& update, midi::Timestamp start,
                       const QSet<QString>& leftOut) {
    names_ = update.names;
    for (const midi::Event& event : update.events) {
        if (event.direction == midi::Direction::In && event.time >= start &&
            !leftOut.contains(names_.value(event.port)))
            add(event);
    }
}

void Recorder::addOwn(midi::Event event, midi::Timestamp time) {
    event.time = time;
    event.direction = midi::Direction::Out;
    add(std::move(event));
}

void Recorder::add(midi::Event event) {
    if (!midi::TakeWriter::holds(event) || isFull())
        return;
    bytes_ += std::ssize(event.bytes());
    events_.push_back(std::move(event));
}

QByteArray Recorder::file(Tempo tempo, midi::Timestamp end) const {
    std::vector<midi::Event> events = events_;
    std::ranges::stable_sort(events, {}, &midi::Event::time);
    midi::TakeWriter writer(midi::SongFormat::Tracks, tempo);
    midi::EchoFilter performance;
    for (const midi::Event& event : events) {
        if (performance.passes(event))
            writer.add(event, event.direction == midi::Direction::In ? names_.value(event.port)
                                                                     : Text::tr("Fivepin"));
    }
    return writer.finish(end);
}

} // namespace fivepin::engine
