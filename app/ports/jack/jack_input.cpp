#include "jack_input.h"

#include "jack_names.h"
#include "midi/text.h"

#include <jack/midiport.h>

namespace fivepin::ports::jack {

Input::Input(JackSystem& system, const EndpointRequest& request, PortListener& listener)
    : system_(system),
      spied_(request.role == EndpointRequest::Role::Spy ? std::optional(request.peer.address)
                                                        : std::nullopt),
      listener_(listener), overflow_{Direction::In, Loss::kUnknownCount,
                                     Text::tr(
                                         "JACK had no room for so many messages in one period")},
      gap_{Direction::In, Loss::kUnknownCount,
           Text::tr("Fivepin was held up, and JACK went on without it (an xrun)")},
      client_(system, request, *this) {
    if (spied_)
        followSenders();
}

bool Input::followChanges() {
    return client_.reachesPeer() && (!spied_ || followSenders());
}

bool Input::followSenders() {
    if (!system_.exists(*spied_))
        return false;
    QStringList senders = system_.connectionsOf(*spied_);
    senders.removeIf([this](const QString& sender) { return system_.isOwn(sender); });
    const QStringList heard = client_.connections();
    for (const QString& sender : senders) {
        if (!heard.contains(sender))
            client_.connect(sender);
    }
    for (const QString& sender : heard) {
        if (!senders.contains(sender))
            client_.disconnect(sender);
    }
    return true;
}

void Input::process(void* buffer, const Period& period) {
    if (period.followsGap && hasReceived_)
        listener_.onLost(gap_);
    const std::uint32_t count = jack_midi_get_event_count(buffer);

    for (std::uint32_t index = 0; index < count; ++index) {
        jack_midi_event_t event;
        if (jack_midi_event_get(&event, buffer, index) != 0)
            continue;
        // A buffer holds what arrived during the period before this one.
        latest_ = std::max(period.timeOf(event.time) - period.length, latest_);
        listener_.onReceived({event.buffer, event.size}, latest_);
        hasReceived_ = true;
    }
    if (jack_midi_get_lost_event_count(buffer) > 0)
        listener_.onLost(overflow_);
    if (senderGoneIn_ > 0 && --senderGoneIn_ == 0)
        listener_.onSenderGone();
}

void Input::onDisconnected(const QString& other) {
    if (!leavesNotesOnPurpose(other))
        senderGoneIn_ = 2;
}

} // namespace fivepin::ports::jack
