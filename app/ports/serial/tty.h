#pragma once

// What QSerialPort does not offer. Linux only: other systems get a file of their own.

#include <QString>

namespace fivepin::ports::tty {

/// Bytes that the kernel has yet to send.
qint64 queuedOutput(int descriptor);
bool hasHungUp(int descriptor);
/// Asks an FTDI adapter not to batch input for 16 ms. Other devices ignore it.
void requestLowLatency(int descriptor);

/// Takes the line away from QSerialPort, which can then be closed without effect, and closes it
/// with its settings as they are. QSerialPort would put the old baud rate back first.
void closeKeepingSettings(int descriptor);

/// What the user can do to be allowed to open a device, in whole sentences.
QString howToGetAccess(const QString& device);

} // namespace fivepin::ports::tty
