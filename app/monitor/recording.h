#pragma once

#include "copy_linker.h"
#include "findings/diagnostics.h"
#include "midi/event_file.h"
#include "midi/port_names.h"

#include <QDateTime>

namespace fivepin::monitor {

/// Is told how far a long job has come, in percent. It throws to end the job.
using Progress = std::function<void(int)>;

/// All that the monitor knows of some traffic, live or from a file. Every view reads from this.
struct Recording {
    QDateTime start; ///< When time was zero. Invalid for a file without times.
    midi::PortNames names;
    History history;
    midi::Decoder decoder;
    Diagnostics diagnostics;
    CopyLinker linker;

    void add(midi::Event event);
    void markLost(const midi::LostCopy& copy) { linker.markLost(copy, history); }
    /// Keeps what the devices were set up with, so that later messages still read rightly.
    void clear();
    /// Reads to the end of the file. Throws Error.
    void load(midi::EventFile& file, const Progress& progress);

    /// The time of the newest event.
    midi::Timestamp lastTime() const;
};

} // namespace fivepin::monitor
