#pragma once

#include "ports/port.h"

#include <QSerialPort>

#include <functional>
#include <memory>

namespace fivepin::ports {

/// A serial device that fails once and in plain words. Raw serial ports and bridges stand on it.
class SerialLine {
public:
    std::function<void(Bytes)> onData;
    /// Called at most once for each open().
    std::function<void(const Problem&)> onFailure;

    /// Returns what went wrong, if anything did.
    std::optional<Problem> open(const QString& device, std::int32_t baudRate);
    void close();
    /// The full path of what was last opened.
    const QString& device() const { return device_; }
    void dropDtr() { port_->setDataTerminalReady(false); }

    void write(Bytes bytes);
    /// Hands what was written to the kernel now, instead of from the event loop.
    void flush();
    /// Bytes written that have not left yet.
    qint64 pending() const;

    /// Whether the device has a DTR line, through which opening it resets most Arduinos.
    bool mayHaveReset() const { return hasDtr_; }

private:
    Problem whyNotOpen() const;
    void handleError(QSerialPort::SerialPortError error);

    std::unique_ptr<QSerialPort> port_;
    QString device_;
    bool hasDtr_ = false;
    bool failed_ = false;
};

} // namespace fivepin::ports
