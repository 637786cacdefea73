#include "alsa_client.h"

#include "midi/text.h"
#include "ports/system/announcements.h"
#include "ports/system/own_ports.h"
#include "ports/thread_scheduling.h"

#include <sys/eventfd.h>

#include <array>

namespace fivepin::ports::alsa {
namespace {

constexpr PortNumber kAnnouncementPort{250};
constexpr PortNumber kPassingPort{251};
/// The most that the kernel allows. A cell holds an event, or 28 bytes of a SysEx.
constexpr std::size_t kPoolCells = 2000;

unsigned capabilitiesFor(bool input, bool output) {
    return (input ? SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_SUBS_WRITE : 0) |
           (output ? SND_SEQ_PORT_CAP_READ | SND_SEQ_PORT_CAP_SUBS_READ : 0) |
           (input && output ? SND_SEQ_PORT_CAP_DUPLEX : 0);
}

} // namespace

Client::OwnPort::OwnPort(Client& client, const QString& name, bool isVirtual, Direction direction,
                         PortHandler& handler)
    : client_(client),
      direction_(direction), address_{client.number(),
                                      client.addPort(name, isVirtual, direction, handler)} {}

bool Client::OwnPort::connect(Address other) const {
    const auto link = direction_ == Direction::In ? snd_seq_connect_from : snd_seq_connect_to;
    return link(client_.sequencer(), address_.raw().port, other.raw().client, other.raw().port) >=
           0;
}

void Client::OwnPort::disconnect(Address other) const {
    const auto unlink =
        direction_ == Direction::In ? snd_seq_disconnect_from : snd_seq_disconnect_to;
    unlink(client_.sequencer(), address_.raw().port, other.raw().client, other.raw().port);
}

Client::Client(snd_seq_t* sequencer)
    : sequencer_(sequencer, snd_seq_close), stopSignal_(::eventfd(0, EFD_CLOEXEC)) {
    const auto info =
        allocate<snd_seq_client_info_t, snd_seq_client_info_malloc, snd_seq_client_info_free>();
    snd_seq_get_client_info(sequencer, info.get());
    snd_seq_client_info_set_name(info.get(), kName);
    snd_seq_client_info_set_error_bounce(info.get(), 1); // A queued event that fails comes back.
    snd_seq_set_client_info(sequencer, info.get());
    snd_seq_set_client_pool_input(sequencer, kPoolCells);
    snd_seq_set_client_pool_output(sequencer, kPoolCells);
    snd_seq_set_input_buffer_size(sequencer, (kPoolCells + 1) * sizeof(snd_seq_event_t));

    createPort(kAnnouncementPort, "announcements",
               SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_NO_EXPORT);
    snd_seq_connect_from(sequencer, static_cast<int>(kAnnouncementPort), SND_SEQ_CLIENT_SYSTEM,
                         SND_SEQ_PORT_SYSTEM_ANNOUNCE);
    reader_ = std::thread([this] { read(); });
}

Client::~Client() {
    ::eventfd_write(stopSignal_, 1);
    reader_.join();
    ::close(stopSignal_);
}

PortNumber Client::addPort(const QString& name, bool isVirtual, Direction direction,
                           PortHandler& handler) {
    constexpr unsigned kTicksPerSecond = 100;
    const std::scoped_lock lock(mutex_);
    const VirtualPortPlan plan = isVirtual ? planOfVirtualPort(name) : VirtualPortPlan();
    if (plan.number >= static_cast<int>(kFirstConnectingPort))
        throw Error(Text::tr("Fivepin has had as many virtual ports as it can. Start it again."));
    const PortNumber port = isVirtual ? static_cast<PortNumber>(plan.number) : freeConnectingPort();
    const auto existing = ports_.find(port);
    PortUse use = existing != ports_.end() ? existing->second : PortUse{name};
    (direction == Direction::In ? use.input : use.output) = &handler;

    const bool input = plan.input || use.input != nullptr;
    if (input && !stamps_)
        stamps_ = KernelQueue::start(sequencer(), "Fivepin time stamps", kTicksPerSecond);
    const unsigned capabilities = capabilitiesFor(input, plan.output || use.output != nullptr);
    if (existing != ports_.end())
        setCapabilities(port, capabilities);
    else if (const int error = createPort(port, name, capabilities); error < 0)
        throw Error(Text::tr("ALSA refused a new port: %1.").arg(snd_strerror(error)));
    ports_[port] = use;
    return port;
}

PortNumber Client::freeConnectingPort() const {
    for (int number = static_cast<int>(kFirstConnectingPort);
         number < static_cast<int>(kAnnouncementPort); ++number) {
        if (!ports_.contains(static_cast<PortNumber>(number)))
            return static_cast<PortNumber>(number);
    }
    throw Error(Text::tr("Fivepin has as many ALSA ports open as it can."));
}

void Client::removePort(PortNumber port, Direction direction) {
    const std::scoped_lock lock(mutex_);
    PortUse& use = ports_.at(port);
    (direction == Direction::In ? use.input : use.output) = nullptr;
    if (use.input != nullptr || use.output != nullptr) {
        const auto unlink =
            direction == Direction::In ? snd_seq_disconnect_from : snd_seq_disconnect_to;
        for (const Address other : connectionsOf(sequencer(), {number(), port}, direction))
            unlink(sequencer(), static_cast<int>(port), other.raw().client, other.raw().port);
        return setCapabilities(port, capabilitiesFor(use.input != nullptr, use.output != nullptr));
    }
    snd_seq_delete_port(sequencer(), static_cast<int>(port));
    ports_.erase(port);
}

int Client::createPort(PortNumber port, const QString& name, unsigned capabilities) {
    const auto info = newPortInfo();
    snd_seq_port_info_set_name(info.get(), cutToBytes(name, kLongestPortName).toUtf8().constData());
    snd_seq_port_info_set_port(info.get(), static_cast<int>(port));
    snd_seq_port_info_set_port_specified(info.get(), 1);
    snd_seq_port_info_set_capability(info.get(), capabilities);
    snd_seq_port_info_set_type(info.get(),
                               SND_SEQ_PORT_TYPE_MIDI_GENERIC | SND_SEQ_PORT_TYPE_APPLICATION);
    snd_seq_port_info_set_midi_channels(info.get(), kChannelCount);
    snd_seq_port_info_set_timestamping(info.get(), stamps_ ? 1 : 0);
    snd_seq_port_info_set_timestamp_real(info.get(), 1);
    snd_seq_port_info_set_timestamp_queue(info.get(), stamps_ ? stamps_->number() : 0);
    return snd_seq_create_port(sequencer(), info.get());
}

void Client::setCapabilities(PortNumber port, unsigned capabilities) {
    const auto info = newPortInfo();
    snd_seq_get_port_info(sequencer(), static_cast<int>(port), info.get());
    if (snd_seq_port_info_get_capability(info.get()) == capabilities)
        return;
    snd_seq_port_info_set_capability(info.get(), capabilities);
    snd_seq_port_info_set_timestamping(info.get(), stamps_ ? 1 : 0);
    snd_seq_port_info_set_timestamp_real(info.get(), 1);
    snd_seq_port_info_set_timestamp_queue(info.get(), stamps_ ? stamps_->number() : 0);
    snd_seq_set_port_info(sequencer(), static_cast<int>(port), info.get());
    // Older kernels do not announce that. A port that comes and goes makes others look again.
    createPort(kPassingPort, "changed", SND_SEQ_PORT_CAP_NO_EXPORT);
    snd_seq_delete_port(sequencer(), static_cast<int>(kPassingPort));
}

void Client::read() {
    preferPromptWakeUps();
    std::array<pollfd, 2> waits{{{stopSignal_, POLLIN, 0}, {descriptorOf(sequencer()), POLLIN, 0}}};
    while (waits[0].revents == 0) {
        if (::poll(waits.data(), waits.size(), -1) > 0 && readSome())
            announcePortChange();
    }
}

bool Client::readSome() {
    const std::scoped_lock lock(mutex_);
    const auto stampsStart = stamps_ ? std::optional(stamps_->status().start) : std::nullopt;
    bool changed = false;
    do {
        snd_seq_event_t* event = nullptr;
        const int result = snd_seq_event_input(sequencer(), &event);
        if (result >= 0)
            changed = dispatch(*event, stampsStart) || changed;
        if (result != -ENOSPC)
            continue;
        changed = true; // Announcements may be among what was lost.
        for (const auto& [port, use] : ports_) {
            if (use.input != nullptr)
                use.input->onOverrun();
        }
    } while (snd_seq_event_input_pending(sequencer(), 0) > 0);
    return changed;
}

bool Client::dispatch(const snd_seq_event_t& event, std::optional<Clock::time_point> stampsStart) {
    const Address to = Address::of(event.dest);
    if (to.port == kAnnouncementPort) {
        for (const auto& [port, use] : ports_) {
            if (use.input != nullptr && event.type == SND_SEQ_EVENT_PORT_EXIT)
                use.input->onSenderGone(Address::of(event.data.addr));
            if (use.input != nullptr && event.type == SND_SEQ_EVENT_PORT_UNSUBSCRIBED &&
                Address::of(event.data.connect.dest) == Address{number(), port})
                use.input->onSenderGone(Address::of(event.data.connect.sender));
        }
        return true;
    }

    // What the kernel sends back is an event of ours that it could not deliver.
    constexpr snd_seq_event_type_t kKernelError = 150;
    const bool bounced = event.type == SND_SEQ_EVENT_BOUNCE || event.type == kKernelError;
    const auto port = ports_.find(to.port);
    if (port != ports_.end()) {
        const Clock::time_point now = Clock::now();
        const bool isStamped =
            stampsStart && snd_seq_ev_is_real(&event) && event.queue == stamps_->number();
        if (PortHandler* handler = bounced ? port->second.output : port->second.input)
            handler->onEvent(event, isStamped ? std::min(now, *stampsStart + KernelQueue::timeOf(
                                                                                 event.time.time))
                                              : now);
    }
    return event.type == SND_SEQ_EVENT_PORT_SUBSCRIBED;
}

} // namespace fivepin::ports::alsa
