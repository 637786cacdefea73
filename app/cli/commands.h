#pragma once

// The subcommands of fivepin-cli. Each returns its exit status, or throws Error.

#include "midi/text.h"
#include "monitor/lexicon.h"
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

struct PrintOptions {
    Format format = Format::Text;
    bool findings = false; ///< In place of the messages.
    monitor::Lexicon lexicon;
};

struct MonitorOptions {
    std::vector<ports::PortSpec> ports;
    PrintOptions print;
    std::optional<qint64> count;
    std::optional<std::chrono::milliseconds> duration;
    std::optional<QString> capture;
};
Exit watch(const MonitorOptions& options);

struct SendOptions {
    ports::PortSpec port;
    QStringList data; ///< Hex, or the path of one file.
    std::chrono::milliseconds gap{0};
};
Exit send(const SendOptions& options);

// With `raw`, the file is read as bytes from a cable, whatever it is.
Exit dump(const QString& path, bool raw, const PrintOptions& options);
Exit convert(const QString& from, const QString& to, bool raw, const monitor::Lexicon& lexicon);
Exit play(const QString& path, const ports::PortSpec& port);

Exit route(const ports::PortSpec& input, const ports::PortSpec& output, bool bothWays,
           const QString& mappingPath);

} // namespace fivepin::cli
