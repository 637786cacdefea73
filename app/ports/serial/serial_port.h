#pragma once

#include "line_sniffer.h"
#include "ports/port_spec.h"
#include "serial_line.h"

namespace fivepin::ports {

/// Plain MIDI bytes on a serial line, as any Arduino sketch sends them.
class SerialPort final : public Port {
public:
    SerialPort(PortListener& listener, PortSpec spec);

    void open() override;
    void close() override;
    QString renamedDevice() const override { return line_.renamedDevice(); }
    std::size_t write(Bytes rest, Clock::time_point time) override;
    bool letsRealTimeOvertake() const override { return true; }
    bool writeUrgent(Message realTime) override;
    void flush() override { line_.flush(); }
    bool drained() override { return line_.pending() == 0; }

private:
    qint64 writeLimit() const { return std::clamp(spec_.baudRate / 200, 16, 1024); }
    void receive(Bytes bytes);
    std::optional<Problem> advice() const;

    const PortSpec spec_;
    SerialLine line_;
    LineSniffer sniffer_;
    Clock::time_point quietUntil_;
};

} // namespace fivepin::ports
