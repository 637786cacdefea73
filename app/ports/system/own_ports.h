#pragma once

// What holds for all the ports that this process shows to other programs.

#include "ports/port_spec.h"

#include <optional>
#include <vector>

namespace fivepin::ports {

/// In bytes of UTF-8. It is ALSA's limit, which is the tighter one.
constexpr qsizetype kLongestPortName = 63;

/// Cuts a name between characters.
QString cutToBytes(QString name, qsizetype bytes);

struct VirtualPortPlan {
    int number = 0; ///< From 0, in the order in which the names were first planned.
    bool input = false;
    bool output = false;
};

/// Call before the ports are opened. Each opens on a thread of its own, and would otherwise get its
/// number by chance, and show other programs one direction before the other.
void planVirtualPorts(const std::vector<PortSpec>& inputs, const std::vector<PortSpec>& outputs);
/// A name that was not planned gets the next number.
VirtualPortPlan planOfVirtualPort(const QString& name);

/// Says that this process leaves notes sounding on purpose when it ends, as `send` does. Another
/// Fivepin that receives them then does not release them. Call it before any port is opened.
void declareNotesOutlastProcess();
bool notesOutlastProcess();

} // namespace fivepin::ports
