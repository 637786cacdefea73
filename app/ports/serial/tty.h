#pragma once

// What QSerialPort does not offer. Linux only: other systems get a file of their own.

#include <QString>

namespace fivepin::ports::tty {

/// Bytes that the kernel has yet to send.
qint64 queuedOutput(int descriptor);
bool hasHungUp(int descriptor);
/// Asks an FTDI adapter not to batch input for 16 ms. Other devices ignore it.
void requestLowLatency(int descriptor);

/// The group that owns a device, such as "dialout".
QString owningGroup(const QString& device);
/// A path for the device that survives a replug, if the system keeps one; else the device.
QString stablePath(const QString& device);

} // namespace fivepin::ports::tty
