#pragma once

// How full a receiver's buffer is. alsa-lib does not tell, but the kernel does.

#include <QByteArray>

#include <optional>

namespace fivepin::ports::alsa {

struct BufferLevel {
    int used;
    int capacity;

    bool operator==(const BufferLevel& other) const = default;
};

/// Of a program's queue, in cells. `descriptor` is that of any open sequencer.
std::optional<BufferLevel> levelOfClient(int descriptor, int client);
/// Of the driver's buffer behind a hardware port, in bytes. Known only while the port is connected.
std::optional<BufferLevel> levelOfDevice(int card, int port);
/// Reads the level of one output from the text of /proc/asound/cardN/midiN.
std::optional<BufferLevel> levelInReport(const QByteArray& report, int output);

} // namespace fivepin::ports::alsa
