#pragma once

#include "copy_linker.h"
#include "findings/diagnostics.h"
#include "midi/event_file.h"
#include "midi/port_names.h"
#include "naming_options.h"

#include <QDateTime>

namespace fivepin::monitor {

/// Is told how far a long job has come, in percent. It throws to end the job.
using Progress = std::function<void(int)>;

/// All that the monitor knows of some traffic, live or from a file. Every view reads from this.
struct Recording {
    /// So many take about a tenth of a second.
    static constexpr EventNumber kMostDecodedAgain = 1'000'000;

    QDateTime start; ///< When time was zero. Invalid for a file without times.
    midi::PortNames names;
    History history;
    midi::Decoder decoder;
    Diagnostics diagnostics;
    CopyLinker linker;
    std::map<midi::PortId, midi::SharedDevice> devices{}; ///< Change them with useDevices().
    bool hasEnded = false;                                ///< It is a file that has been read.

    void add(midi::Event event);
    void markLost(const midi::LostCopy& copy) { linker.markLost(copy, history); }
    /// Gives each port in `names` its device. Where that changes the roles of messages, the port's
    /// share of the latest kMostDecodedAgain events is decoded again.
    void useDevices(const NamingOptions& options);
    /// Keeps what the devices were set up with, so that later messages still read rightly.
    void clear();
    /// Reads to the end of the file. Throws Error.
    void load(midi::EventFile& file, const Progress& progress);

    /// The time of the newest event.
    midi::Timestamp lastTime() const;
};

} // namespace fivepin::monitor
