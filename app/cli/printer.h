#pragma once

#include "commands.h"
#include "console.h"
#include "midi/port_names.h"
#include "monitor/findings/diagnostics.h"

namespace fivepin::cli {

/// Decodes events and prints them, or else what is found in them.
class Printer {
public:
    /// Beyond `mostLines`, nothing is printed.
    explicit Printer(PrintOptions options, std::optional<qint64> mostLines = std::nullopt)
        : options_(std::move(options)), linesLeft_(mostLines) {}
    ~Printer() { printLines(lines_.view()); }
    Printer(const Printer&) = delete;
    Printer& operator=(const Printer&) = delete;

    /// An event from a bare stream has no port.
    void read(midi::Event& event, const std::optional<QString>& port,
              std::optional<midi::TrackPlace> place = std::nullopt);
    void setDevices(std::vector<monitor::NamingOptions::PortDevice> devices) {
        options_.namingOptions.devices = std::move(devices);
        naming_.reset();
    }
    /// Prints the findings that are new. Without `now` the traffic has ended.
    void printFindings(std::optional<midi::Timestamp> now);

    /// Until then, lines may be kept. Returns and throws as flushOutput() does.
    bool flush();
    /// The events are a MIDI file's, so no hardware is to blame for them.
    void expectSong() { diagnostics_.expectSong(); }

    bool isFull() const { return linesLeft_ == 0; }

private:
    void endLine();
    QByteArray lineFor(const monitor::Finding& finding) const;

    PrintOptions options_;
    std::optional<qint64> linesLeft_;
    std::optional<QString> namingPort_;
    std::optional<midi::Naming> naming_; ///< For that port.
    Utf8Text lines_;
    midi::Decoder decoder_;
    monitor::Diagnostics diagnostics_;
    midi::PortNames names_;
    /// An encoder is printed again once its mode is known.
    std::set<std::pair<midi::EventNumber, int>> printed_;
};

} // namespace fivepin::cli
