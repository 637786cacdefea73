#include "route_filter.h"

#include "midi/controllers.h"

namespace fivepin::engine {

MessageTypes MessageClassifier::typesOf(const midi::Event& event) {
    using mapping::MessageType;
    if (event.is(Type::SongPosition) || event.is(Type::SongSelect))
        return only(MessageType::Transport);
    const mapping::Readings readings = reader_.read(event);
    MessageTypes types = only(readings.plain.address.type);
    if (readings.assembled)
        types |= only(readings.assembled->address.type);
    if (!event.is(Type::ControlChange))
        return types;
    const Controller controller = event.message.controller();
    if (cc::choosesParameter(event))
        types |= only(controller == cc::kRpn || controller == cc::kRpnFine ? MessageType::Rpn
                                                                           : MessageType::Nrpn);
    else if (const auto& chosen = reader_.chosen(event.message.channel());
             chosen && cc::entersData(event))
        types |= only(chosen->type);
    // A route that carries notes must carry what ends them.
    return cc::endsAllNotes(event) ? types | only(MessageType::Note) : types;
}

} // namespace fivepin::engine
