#include "jack_system.h"

#include <jack/jack.h>

#include <algorithm>

namespace fivepin::ports {
namespace {

/// Set from the moment a JackSystem's client is opened until it has been closed.
std::atomic<bool> clientOpen = false;

QStringList takeNames(const char** names) {
    QStringList list;
    for (const char** name = names; name != nullptr && *name != nullptr; ++name)
        list += QString::fromUtf8(*name);
    jack_free(static_cast<void*>(names));
    return list;
}

} // namespace

std::shared_ptr<JackSystem> JackSystem::get() {
    static std::mutex mutex;
    static std::weak_ptr<JackSystem> current;
    const std::scoped_lock lock(mutex);
    if (const auto system = current.lock())
        return system->alive() ? system : nullptr;
    clientOpen.wait(true); // Another thread may still be closing the last one.

    jack_set_error_function([](const char*) {});
    jack_set_info_function([](const char*) {});
    jack_client_t* client = jack_client_open("Fivepin watcher", JackNoStartServer, nullptr);
    if (client == nullptr)
        return nullptr;
    auto system = std::make_shared<JackSystem>(client);
    current = system;
    return system;
}

JackSystem::JackSystem(jack_client_t* client) : client_(client) {
    clientOpen = true;
    jack_on_shutdown(
        client_, [](void* self) { static_cast<JackSystem*>(self)->alive_ = false; }, this);
    jack_set_process_callback(
        client_,
        [](jack_nframes_t, void* self) {
            ++static_cast<JackSystem*>(self)->cycles_;
            return 0;
        },
        this);
    if (jack_activate(client_) != 0)
        alive_ = false;
}

JackSystem::~JackSystem() {
    jack_client_close(client_);
    clientOpen = false;
    clientOpen.notify_all();
}

std::vector<SystemPortInfo> JackSystem::list(Direction direction) const {
    std::vector<SystemPortInfo> ports;
    if (!alive_)
        return ports;
    const bool in = direction == Direction::In;
    for (const QString& name : takeNames(jack_get_ports(client_, nullptr, JACK_DEFAULT_MIDI_TYPE,
                                                        in ? JackPortIsOutput : JackPortIsInput))) {
        const jack_port_t* port = jack_port_by_name(client_, name.toUtf8().constData());
        if (port != nullptr && !isOwn(name, in ? Direction::Out : Direction::In)) {
            ports.push_back({PortSpec::Kind::Jack, name, name,
                             (jack_port_flags(port) & JackPortIsPhysical) != 0});
        }
    }
    return ports;
}

bool JackSystem::connected(const SystemPortInfo& port, Direction direction) const {
    const jack_port_t* peer =
        alive_ ? jack_port_by_name(client_, port.address.toUtf8().constData()) : nullptr;
    return peer != nullptr &&
           std::ranges::any_of(takeNames(jack_port_get_all_connections(client_, peer)),
                               [&](const QString& name) { return isOwn(name, direction); });
}

void JackSystem::addOwnPort(const QString& name, Direction direction) {
    const std::scoped_lock lock(mutex_);
    ownPorts_.emplace_back(name, direction);
}

void JackSystem::removeOwnPort(const QString& name, Direction direction) {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find(ownPorts_, std::pair(name, direction));
    if (found != ownPorts_.end())
        ownPorts_.erase(found);
}

bool JackSystem::isOwn(const QString& fullName, Direction direction) const {
    const std::scoped_lock lock(mutex_);
    return fullName.startsWith(u"Fivepin") &&
           std::ranges::count(ownPorts_, std::pair(fullName.section(u':', 1), direction)) > 0;
}

} // namespace fivepin::ports
