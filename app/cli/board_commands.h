#pragma once

// The subcommands of `fivepin-cli board`.

#include "commands.h"
#include "ports/bridge/board_type.h"

namespace fivepin::cli {

Exit boardInfo(const ports::PortSpec& port, Format format);
Exit boardTest(const ports::PortSpec& port, Format format);
Exit boardThru(const ports::PortSpec& port, link::ThruMode mode);

struct ClockOptions {
    enum class Transport : std::uint8_t { StartUnlessRunning, Start, Continue, Stop };

    Transport transport = Transport::StartUnlessRunning;
    std::optional<Tempo> tempo;
    /// Stay this long, and then stop the clock.
    std::optional<std::chrono::milliseconds> duration;
};
Exit boardClock(const ports::PortSpec& port, const ClockOptions& options);

Exit boardStore(const ports::PortSpec& port, const QString& path);
/// Without a path, it prints the mapping.
Exit boardFetch(const ports::PortSpec& port, const QString& path);

/// Without a type, USB or the firmware that is there must tell it.
Exit boardFlash(const QString& device, const ports::BoardType* type);

/// The words for the thru modes, in the order of their numbers.
inline const QStringList kThruWords{"off", "on", "without-host"};

} // namespace fivepin::cli
