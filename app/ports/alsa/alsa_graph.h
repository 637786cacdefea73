#pragma once

// Questions to ALSA's sequencer about other clients. Each is a few system calls, from any thread.

#include "ports/port.h"

#include <alsa/asoundlib.h>

#include <memory>
#include <vector>

namespace fivepin::ports::alsa {

enum class ClientNumber : std::uint8_t {};
enum class PortNumber : std::uint8_t {};

struct Address {
    ClientNumber client{};
    PortNumber port{};

    static Address of(snd_seq_addr_t raw) {
        return {ClientNumber{raw.client}, PortNumber{raw.port}};
    }
    /// Reads what toString() gives.
    static Address parse(const QString& text);
    snd_seq_addr_t raw() const {
        return {static_cast<unsigned char>(client), static_cast<unsigned char>(port)};
    }
    /// As in "20:0".
    QString toString() const;

    bool operator==(const Address& other) const = default;
    bool operator<(const Address& other) const {
        return client != other.client ? client < other.client : port < other.port;
    }
};

struct PortInfo {
    enum class Kind : std::uint8_t {
        Program,
        Hardware, ///< It belongs to a sound card or a USB device.
        Through,  ///< The kernel's "Midi Through", which passes all on to its subscribers.
        Other,
    };

    Address address;
    QString clientName;
    QString portName;
    Kind kind = Kind::Other;
    int card = -1;
    unsigned capabilities = 0;
    unsigned type = 0;

    QString name() const { return clientName + u':' + portName; }
};

/// Nothing if there is no such port.
std::optional<PortInfo> describe(snd_seq_t* sequencer, Address address);
std::vector<PortInfo> allPorts(snd_seq_t* sequencer);
/// The ports that `port` is connected from (In) or to (Out).
std::vector<Address> connectionsOf(snd_seq_t* sequencer, Address port, Direction direction);

/// Owns one of alsa-lib's opaque structures.
template <typename T, int (*Allocate)(T**), void (*Free)(T*)>
auto allocate() {
    T* object = nullptr;
    if (Allocate(&object) < 0)
        throw std::bad_alloc();
    return std::unique_ptr<T, void (*)(T*)>(object, Free);
}

inline auto newPortInfo() {
    return allocate<snd_seq_port_info_t, snd_seq_port_info_malloc, snd_seq_port_info_free>();
}

} // namespace fivepin::ports::alsa
