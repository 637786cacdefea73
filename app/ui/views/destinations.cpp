#include "destinations.h"

#include "midi/describe.h"
#include "midi/text.h"

namespace fivepin::ui {

std::vector<Destination> destinationsOf(const monitor::History& history, EventNumber number) {
    using Fate = Destination::Fate;
    std::vector<Destination> all;
    for (const midi::PortId output : history.lostOn(number))
        all.push_back({output, Fate::Lost});
    const monitor::Record& shown = history.record(number);
    for (const EventNumber copy : history.copiesOf(number)) {
        const monitor::Record& sent = history.record(copy);
        if (sent.direction == midi::Direction::In)
            continue;
        auto to = std::ranges::find(all, sent.port, &Destination::output);
        if (to == all.end())
            to = all.insert(to, {sent.port, Fate::Unchanged});
        to->copies.push_back(copy);
        if (sent.kind != shown.kind || sent.message != shown.message ||
            (!sent.isMessage() && history.event(copy).data != history.event(number).data))
            to->fate = std::min(to->fate, Fate::Changed);
    }
    std::ranges::stable_sort(all, {}, &Destination::fate);
    return all;
}

QString fromText(const MonitorModel& model, EventNumber number) {
    const monitor::Recording& recording = model.recording();
    const monitor::Record& record = recording.history.record(number);
    return printable(record.direction == midi::Direction::In
                         ? model.portName(record.port)
                         : midi::sourceName(recording.history.sourceOf(number), recording.names));
}

QString toText(const MonitorModel& model, EventNumber number) {
    const monitor::History& history = model.recording().history;
    const bool namesAll = !model.rows().filter().showsEveryCopy && !history.isCopy(number);
    const monitor::Record& record = history.record(number);
    QStringList names;
    for (const Destination& to : destinationsOf(history, number)) {
        const QString name = model.portName(to.output);
        if (to.fate == Destination::Fate::Lost && !history.isCopy(number))
            names += Text::tr("%1 (lost)").arg(name);
        else if (to.fate == Destination::Fate::Changed && namesAll)
            names += Text::tr("%1 (changed)").arg(name);
        else if (namesAll || (record.direction == midi::Direction::Out && record.port == to.output))
            names += name;
    }
    return printable(names.join(", "));
}

} // namespace fivepin::ui
