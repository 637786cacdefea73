#include "alsa_input.h"

#include "midi/text.h"

#include <array>

namespace fivepin::ports::alsa {
namespace {

using Role = EndpointRequest::Role;

QString inputName(const EndpointRequest& request) {
    if (request.role == Role::Virtual)
        return request.peer.name;
    return (request.role == Role::Spy ? "spy on " : "from ") + request.peer.name.section(u':', 1);
}

SenderMerger::Sender senderAt(Address address) {
    return static_cast<SenderMerger::Sender>(address.raw().client << 8 | address.raw().port);
}

Problem whatASpyMisses(const SystemPortInfo& target, const QStringList& unheard) {
    const QString spec = PortSpec{target.api, target.name}.toString();
    return {
        unheard.isEmpty() ? Text::tr("A spy cannot see what a program addresses straight to "
                                     "\"%1\", as aplaymidi does.")
                                .arg(target.name)
                          : Text::tr("A spy cannot see what %1 sends to \"%2\".")
                                .arg(unheard.join(u", "), target.name),
        Text::tr("To see that too, let the program send to a virtual port that is routed to it."),
        Problem::Offer::PortInBetween, spec};
}

} // namespace

std::unique_ptr<snd_midi_event_t, void (*)(snd_midi_event_t*)> newEventCodec() {
    snd_midi_event_t* codec = nullptr;
    if (snd_midi_event_new(3, &codec) < 0)
        throw std::bad_alloc();
    snd_midi_event_no_status(codec, 1);
    return {codec, snd_midi_event_free};
}

Input::Input(Client& client, const EndpointRequest& request, PortListener& listener)
    : client_(client), request_(request), listener_(listener), decoder_(newEventCodec()),
      merger_(listener),
      port_(client, inputName(request), request.role == Role::Virtual, Direction::In, *this) {
    if (request.role == Role::Connected && !port_.connect(Address::parse(request.peer.address)))
        throwCannotConnect();
    if (request.role == Role::Spy)
        followSenders();
}

bool Input::followChanges() {
    if (request_.role == Role::Spy)
        return followSenders();
    return request_.role == Role::Virtual ||
           std::ranges::count(port_.connections(), Address::parse(request_.peer.address)) > 0;
}

bool Input::followSenders() {
    const Address target = Address::parse(request_.peer.address);
    const std::optional<PortInfo> info = describe(client_.sequencer(), target);
    if (!info || !request_.peer.name.startsWith(info->name()))
        return false;
    std::vector<Address> senders = connectionsOf(client_.sequencer(), target, Direction::In);
    std::erase_if(senders, [&](Address sender) { return sender.client == client_.number(); });
    const std::vector<Address> heard = port_.connections();
    QStringList unheard;
    for (const Address sender : senders) {
        if (std::ranges::count(heard, sender) > 0 || port_.connect(sender))
            continue;
        if (const auto refusing = describe(client_.sequencer(), sender))
            unheard += refusing->clientName;
    }
    for (const Address sender : heard) {
        if (std::ranges::count(senders, sender) == 0)
            port_.disconnect(sender);
    }
    listener_.onAdvice(whatASpyMisses(request_.peer, unheard));
    return true;
}

void Input::check() {
    const auto lock = client_.pauseReading();
    merger_.expire(Clock::now());
}

void Input::onEvent(const snd_seq_event_t& event, Clock::time_point time) {
    latest_ = std::max(latest_, time);
    const SenderMerger::Sender sender = senderAt(Address::of(event.source));
    if (event.type == SND_SEQ_EVENT_SYSEX) {
        if (snd_seq_ev_is_variable(&event))
            merger_.addSysExPiece(
                sender, {static_cast<const std::uint8_t*>(event.data.ext.ptr), event.data.ext.len},
                latest_);
        return;
    }
    // One event can stand for the four controllers of an NRPN. Some stand for no MIDI at all.
    std::array<std::uint8_t, 12> bytes{};
    const long size = snd_midi_event_decode(decoder_.get(), bytes.data(), bytes.size(), &event);
    for (long at = 0; at < size; at += 3) {
        Message message;
        if (Message::fromBytes(&bytes.at(at), static_cast<std::uint8_t>(std::min(size - at, 3L)),
                               message))
            merger_.add(sender, message, latest_, event.tag == Client::kOutlastingTag);
    }
}

void Input::onOverrun() {
    listener_.onLost({Direction::In, Loss::kUnknownCount,
                      Text::tr("ALSA's queue for Fivepin overran, and the kernel emptied it")});
    merger_.forgetSysEx();
}

void Input::onSenderGone(Address sender) {
    merger_.remove(senderAt(sender));
}

} // namespace fivepin::ports::alsa
