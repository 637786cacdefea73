#pragma once

// The subcommands of fivepin-cli. Each returns its exit status, or throws Error.

#include "engine/port/port_status.h"
#include "midi/event_file.h"
#include "midi/smf/smf_writer.h"
#include "midi/text.h"
#include "monitor/naming_options.h"
#include "ports/port_spec.h"
#include "session/file_transfer.h"

#include <QStringList>

#include <chrono>
#include <cmath>
#include <map>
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
    monitor::NamingOptions namingOptions;
};

struct MonitorOptions {
    std::vector<ports::PortSpec> ports;
    PrintOptions print;
    std::optional<qint64> count;
    std::optional<std::chrono::milliseconds> duration;
    std::optional<QString> capture;
    engine::InputOptions input;
};
Exit watch(const MonitorOptions& options);

struct SendOptions {
    ports::PortSpec port;
    QStringList data; ///< Hex, or the paths of files.
    session::FileTransfer::Pace pace;
    bool fast = false; ///< Not held to the speed of a DIN cable.
};
Exit send(const SendOptions& options);

struct InputFile {
    QString path;
    bool raw = false; ///< It is read as bytes from a cable, whatever it is.
    std::optional<midi::Charset> charset{};
    midi::HalfOrder halfOrder = midi::HalfOrder::CoarseFirst;
};
Exit dump(const InputFile& input, const PrintOptions& options);
Exit convert(const InputFile& input, const QString& to, std::optional<midi::SongFormat> format,
             const monitor::NamingOptions& namingOptions);

/// Warns of damage to a capture that has been read. One that a crash cut off is no failure.
Exit reportDamage(const midi::EventFile& file);

/// All but `port` and `fast` are for MIDI files.
struct PlayOptions {
    ports::PortSpec port;
    bool fast = false;
    double speed = 1;
    double fromSeconds = 0;
    bool loop = false;
    bool clock = false;
    std::vector<int> mute{}; ///< Tracks, from 1.
    std::vector<int> solo{};
    std::map<int, ports::PortSpec>
        songPorts{}; ///< Outputs other than `port`, by the song's own numbers.

    bool operator==(const PlayOptions& other) const = default;
};
Exit play(const QString& path, const PlayOptions& options);

struct RouteOptions {
    ports::PortSpec from;
    ports::PortSpec to;
    bool bothWays = false;
    bool fast = false;
    engine::InputOptions input;
    QString mappingPath;
    monitor::NamingOptions namingOptions; ///< For its devices.
};
Exit route(const RouteOptions& options);
Exit runSetup(const QString& path);

Exit measureLoop(const ports::PortSpec& output, const ports::PortSpec& input, int count,
                 Format format);

} // namespace fivepin::cli
