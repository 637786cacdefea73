#pragma once

#include "ports/port_spec.h"

namespace fivepin::bench {

/// Gear at the far end of a pseudo-terminal.
class Line {
public:
    Line();
    ~Line();
    Line(const Line&) = delete;
    Line& operator=(const Line&) = delete;

    ports::PortSpec port() const;
    void write(QByteArrayView bytes) const;
    /// Waits for a message of three bytes, and says whether it came whole within a second.
    bool awaitMessage() const;

private:
    int gear_ = -1;
    int line_ = -1;
};

} // namespace fivepin::bench
