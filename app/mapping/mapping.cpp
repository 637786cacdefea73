#include "mapping.h"

#include "midi/names.h"

#include <algorithm>

namespace fivepin::mapping {

Level Axis::startLevel(ControlKind kind) const {
    const ValueEncoder encoder(send, Channel());
    if (isPressed(kind) && (kind != ControlKind::Toggle || encoder.address().sustains()))
        return encoder.rest();
    const bool centred = kind == ControlKind::Encoder || kind == ControlKind::XyPad;
    return initial.value_or(centred ? encoder.range().centre() : encoder.rest());
}

std::vector<Place> Mapping::places() const {
    std::vector<Place> all;
    for (std::size_t control = 0; control < controls.size(); ++control) {
        for (std::size_t axis = 0; axis < controls[control].axes.size(); ++axis)
            all.push_back({control, axis});
    }
    return all;
}

QStringList Mapping::banks() const {
    QStringList names;
    for (const Control& control : controls)
        names += control.bank;
    names.removeDuplicates();
    return names;
}

QStringList Mapping::snapshots() const {
    QStringList names;
    for (const Place place : places()) {
        for (const auto& [snapshot, level] : axisAt(place).snapshots)
            names += snapshot;
    }
    names.removeDuplicates();
    names.sort(Qt::CaseInsensitive);
    return names;
}

Control Mapping::newControl(ControlKind kind, const QString& bank) const {
    const bool isPad = kind == ControlKind::Pad;
    Control control{.kind = kind, .bank = bank, .axes = {}};
    MessageSpec send{isPad ? MessageType::Note : MessageType::Cc};
    if (isPad)
        send.channel = midi::kDrumChannel;
    const std::vector<Place> all = places();
    const auto isTaken = [&](Place place) {
        return axisAt(place).send.type == send.type && axisAt(place).send.number == send.number;
    };
    // From the bass drum, or the controllers that MIDI leaves undefined.
    int number = isPad ? 36 : 102;
    const int last = isPad ? 81 : 118;
    while (control.axes.size() < (kind == ControlKind::XyPad ? 2U : 1U)) {
        send.number = Value14(number);
        if (number++ >= last || std::ranges::none_of(all, isTaken))
            control.axes.push_back({send});
    }
    return control;
}

} // namespace fivepin::mapping
