#include "recording.h"

namespace fivepin::monitor {

namespace {

const midi::Roles& rolesOf(const midi::SharedDevice& device) {
    static const midi::Roles usual;
    return device ? device->roles() : usual;
}

} // namespace

void Recording::add(midi::Event event) {
    const midi::SharedDevice& device = devices[event.port];
    midi::giveRole(event, &rolesOf(device));
    const EventNumber number = decoder.read(event);
    diagnostics.examine(event, number, device.get());
    linker.append(event, history);
}

void Recording::useDevices(const NamingOptions& options) {
    std::set<midi::PortId> changed;
    for (auto port = names.cbegin(); port != names.cend(); ++port) {
        const midi::SharedDevice device = options.deviceOn(port.value());
        if (rolesOf(std::exchange(devices[port.key()], device)) != rolesOf(device))
            changed.insert(port.key());
    }
    if (changed.empty())
        return;
    for (const midi::PortId port : changed) {
        decoder.forget(port);
        diagnostics.forgetControls(port);
    }
    for (EventNumber number = std::max(history.first(), history.end() - kMostDecodedAgain);
         number < history.end(); ++number) {
        if (!changed.contains(history.record(number).port))
            continue;
        midi::Event event = history.event(number);
        midi::giveRole(event, &rolesOf(devices[event.port]));
        decoder.readAgain(event, number);
        history.redecode(number, event);
    }
    if (hasEnded)
        diagnostics.checkNotes(decoder, std::nullopt);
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
    hasEnded = true;
    diagnostics.checkNotes(decoder, std::nullopt);
}

midi::Timestamp Recording::lastTime() const {
    return history.size() > 0 ? history.record(history.end() - 1).time : midi::Timestamp();
}

} // namespace fivepin::monitor
