#pragma once

// Where the message of a row came from and where it went, in words.

#include "monitor_model.h"

namespace fivepin::ui {

/// One output that a message was routed to.
struct Destination {
    enum class Fate : std::uint8_t { Lost, Changed, Unchanged };

    midi::PortId output;
    Fate fate;
    monitor::Copies copies{}; ///< What the output took.
};

/// The lost ones first, and then the changed ones, which differ from the event `number`.
std::vector<Destination> destinationsOf(const monitor::History& history, EventNumber number);

QString fromText(const MonitorModel& model, EventNumber number);
/// "Volca (lost), Synth". A copy that has a row of its own names only its own output.
QString toText(const MonitorModel& model, EventNumber number);

} // namespace fivepin::ui
