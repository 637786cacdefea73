#include "recording.h"

namespace fivepin::monitor {

void Recording::add(midi::Event event) {
    const EventNumber number = decoder.read(event);
    diagnostics.examine(event, number);
    linker.append(event, history);
}

void Recording::clear() {
    history.clear();
    decoder.forgetPlaying();
    diagnostics.clear();
}

void Recording::load(midi::EventFile& file, const Progress& progress) {
    constexpr EventNumber kEventsPerReport = 16384;
    start = file.start();
    if (file.song())
        diagnostics.expectSong();
    while (std::optional<midi::Event> event = file.next()) {
        if (const QString name = file.portName(event->port);
            std::as_const(names)[event->port] != name)
            names.insert(event->port, name);
        add(std::move(*event));
        if (history.end() % kEventsPerReport == 0)
            progress(file.percentRead());
    }
    diagnostics.checkNotes(decoder, std::nullopt);
}

midi::Timestamp Recording::lastTime() const {
    return history.size() > 0 ? history.record(history.end() - 1).time : midi::Timestamp();
}

} // namespace fivepin::monitor
