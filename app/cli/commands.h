#pragma once

// The subcommands of fivepin-cli. Each returns its exit status, or throws Error.

#include "midi/text.h"
#include "ports/port_spec.h"

#include <QStringList>

#include <chrono>
#include <cmath>
#include <optional>
#include <vector>

namespace fivepin::cli {

enum class Exit : std::uint8_t { Done = 0, Failed = 1, WrongUsage = 2 };

/// The command line itself is at fault.
class UsageError : public Error {
public:
    using Error::Error;
};

enum class Format : std::uint8_t { Text, Json };

/// A timer holds no more than 24 days.
constexpr double kMaxSeconds = 2'000'000;

/// For --seconds, which is negative when it was not given.
inline std::optional<std::chrono::milliseconds> durationOf(double seconds) {
    if (std::isnan(seconds))
        throw UsageError(Text::tr("--seconds needs a number."));
    return seconds < 0 ? std::nullopt
                       : std::optional(std::chrono::milliseconds(std::llround(seconds * 1000)));
}

Exit listPorts(Format format);

struct MonitorOptions {
    std::vector<ports::PortSpec> ports;
    Format format = Format::Text;
    std::optional<qint64> count;
    std::optional<std::chrono::milliseconds> duration;
    std::optional<QString> capture;
};
Exit monitor(const MonitorOptions& options);

struct SendOptions {
    ports::PortSpec port;
    QStringList data; ///< Hex, or the path of one file.
    std::chrono::milliseconds gap{0};
};
Exit send(const SendOptions& options);

struct DumpOptions {
    QString path;
    Format format = Format::Text;
    bool raw = false;
};
Exit dump(const DumpOptions& options);

Exit route(const ports::PortSpec& input, const ports::PortSpec& output, bool bothWays);

} // namespace fivepin::cli
