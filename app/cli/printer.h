#pragma once

#include "commands.h"
#include "midi/port_names.h"
#include "monitor/findings/diagnostics.h"

namespace fivepin::cli {

/// Decodes events and prints them, or else what is found in them.
class Printer {
public:
    /// Beyond `mostLines`, nothing is printed.
    explicit Printer(PrintOptions options, std::optional<qint64> mostLines = std::nullopt)
        : options_(std::move(options)), linesLeft_(mostLines) {}

    /// An event from a bare stream has no port.
    void read(midi::Event event, const std::optional<QString>& port,
              std::optional<midi::TrackPlace> place = std::nullopt);
    /// Prints the findings that are new. Without `now` the traffic has ended.
    void printFindings(std::optional<midi::Timestamp> now);

    bool isFull() const { return linesLeft_ == 0; }

private:
    void print(const QByteArray& line);
    QByteArray lineFor(const monitor::Finding& finding) const;

    PrintOptions options_;
    std::optional<qint64> linesLeft_;
    midi::Decoder decoder_;
    monitor::Diagnostics diagnostics_;
    midi::PortNames names_;
    /// An encoder is printed again once its mode is known.
    std::set<std::pair<midi::EventNumber, int>> printed_;
};

} // namespace fivepin::cli
