#include "port_devices.h"

#include "midi/hex.h"
#include "midi/sysex/manufacturers.h"

namespace fivepin::session {

using engine::DeviceChoice;
using engine::PortStatus;

const devices::Library& PortDevices::library() {
    return library_ ? *library_ : library_.emplace(devices::Library::usual());
}

void PortDevices::setChoices(const std::vector<DeviceChoice>& choices) {
    if (std::exchange(choices_, choices) == choices)
        return;
    std::erase_if(loaded_, [&](const auto& entry) {
        return std::ranges::count(choices, entry.first, &DeviceChoice::device) == 0;
    });
    for (const DeviceChoice& choice : choices) {
        if (loaded_.emplace(choice.device, nullptr).second)
            load(choice.device);
    }
    assign();
}

void PortDevices::setPorts(const std::vector<PortStatus>& ports) {
    ports_ = ports;
    assign();
}

void PortDevices::provide(const QString& name, midi::SharedDevice device) {
    loaded_.insert_or_assign(name, std::move(device));
    assign();
}

void PortDevices::reload() {
    for (const auto& [name, device] : loaded_)
        load(name);
}

void PortDevices::load(const QString& name) {
    files_.run([name, library = library()] { return library.load(name); },
               [this, name](const devices::Loaded& loaded) {
                   for (const QString& text : loaded.warnings)
                       emit warning(text);
                   if (loaded_.contains(name))
                       provide(name, loaded.device);
               },
               [this, name](const QString& error) {
                   if (!loaded_.contains(name))
                       return;
                   provide(name, nullptr);
                   emit warning(tr("The port of \"%1\" is taken for General MIDI for now. %2")
                                    .arg(printable(name), error));
               });
}

void PortDevices::assign() {
    decltype(assigned_) next;
    const auto add = [&](const ports::PortSpec& port, const QString& name) {
        const auto device = loaded_.find(name);
        if (device != loaded_.end() && device->second &&
            std::ranges::count(next, port, &decltype(next)::value_type::first) == 0)
            next.emplace_back(port, device->second);
    };
    for (const DeviceChoice& choice : choices_)
        add(choice.port, choice.device);
    for (const DeviceChoice& choice : choices_) {
        for (const ports::PortSpec& port : sameHardware(choice.port))
            add(port, choice.device);
    }
    if (std::exchange(assigned_, next) != next)
        emit changed();
}

engine::Setup::Specs PortDevices::sameHardware(const ports::PortSpec& port) const {
    engine::Setup::Specs specs{port};
    for (const PortStatus& own : ports_) {
        for (const PortStatus& other : ports_) {
            if (own.spec == port && other.spec != port && own.isSameDevice(other))
                specs.push_back(other.spec);
        }
    }
    return specs;
}

midi::SharedDevice PortDevices::on(const ports::PortSpec& port) const {
    const auto found = std::ranges::find(assigned_, port, &decltype(assigned_)::value_type::first);
    return found == assigned_.end() ? nullptr : found->second;
}

engine::PortRoles PortDevices::roles() const {
    engine::PortRoles all;
    for (const auto& [port, device] : assigned_)
        all.emplace_back(port, std::shared_ptr<const midi::Roles>(device, &device->roles()));
    return all;
}

void PortDevices::observe(const midi::Event& event) {
    // F0 7E, the device's id, 06 02, the maker, and two bytes each of family and model.
    constexpr std::size_t kMakerAt = 5;
    constexpr std::size_t kFamilyAndModel = 4;
    const midi::Bytes bytes = event.bytes();
    if (event.kind != midi::EventKind::SysEx || event.direction != midi::Direction::In ||
        bytes.size() <= kMakerAt || bytes[1] != 0x7E || bytes[3] != 0x06 || bytes[4] != 0x02)
        return;
    const midi::Bytes maker = midi::sysex::manufacturerId(bytes.subspan(kMakerAt));
    if (maker.empty() || bytes.size() <= kMakerAt + maker.size() + kFamilyAndModel)
        return;
    identities_[event.port] = {midi::toHex(bytes.subspan(kMakerAt, maker.size() + kFamilyAndModel)),
                               midi::sysex::manufacturerName(maker)};
    emit identified();
}

std::optional<Identity> PortDevices::identityOf(const ports::PortSpec& port) const {
    for (const ports::PortSpec& spec : sameHardware(port)) {
        for (const PortStatus& status : ports_) {
            if (status.spec == spec && identities_.contains(status.id))
                return identities_.at(status.id);
        }
    }
    return std::nullopt;
}

} // namespace fivepin::session
