#include "serial_port.h"

#include "midi/text.h"

namespace fivepin::ports {
namespace {

/// A bootloader swallows what it is sent, and a Mega's starts its wait again with every byte.
constexpr std::chrono::seconds kBootloaderTime{2};

} // namespace

SerialPort::SerialPort(PortListener& listener, PortSpec spec)
    : Port(listener), spec_(std::move(spec)) {
    line_.onData = [this](Bytes bytes) { receive(bytes); };
    line_.onFailure = [&listener](const Problem& problem) { listener.onFailed(problem); };
}

void SerialPort::open() {
    sniffer_ = {};
    if (const auto problem = line_.open(spec_.name, spec_.baudRate)) {
        listener().onFailed(*problem);
        return;
    }
    quietUntil_ = line_.mayHaveReset() ? Clock::now() + kBootloaderTime : Clock::time_point();
    listener().onOpened(spec_.label(), spec_.toString());
    listener().onAdvice(line_.renaming());
}

void SerialPort::close() {
    if (const qint64 unsent = line_.pending(); unsent > 0)
        listener().onLost(
            {Direction::Out, unsent, Text::tr("the port closed before they had left")});
    line_.close();
}

std::size_t SerialPort::write(Bytes rest, Clock::time_point /*time*/) {
    // Little is handed over at a time, since what the kernel holds cannot be overtaken by a Panic.
    const qint64 room = writeLimit() - line_.pending();
    if (room < 3 || Clock::now() < quietUntil_)
        return 0;
    const Bytes part = rest.first(std::min(rest.size(), static_cast<std::size_t>(room)));
    line_.write(part);
    return part.size();
}

bool SerialPort::writeUrgent(Message realTime) {
    if (line_.pending() >= 2 * writeLimit() || Clock::now() < quietUntil_)
        return false;
    line_.write({realTime.bytes(), 1});
    return true;
}

void SerialPort::receive(Bytes bytes) {
    const LineSniffer::Verdict before = sniffer_.verdict();
    // Frames would parse as program changes and the like, which Thru would pass on.
    if (before == LineSniffer::Verdict::Fivepin)
        listener().onLost({Direction::In, std::ssize(bytes),
                           Text::tr("they come from the Fivepin firmware, and are not MIDI")});
    else
        listener().onReceived(bytes, Clock::now());
    sniffer_.feed(bytes);
    if (sniffer_.verdict() != before)
        listener().onAdvice(advice());
}

std::optional<Problem> SerialPort::advice() const {
    const QString device = line_.renaming() ? line_.device() : spec_.name;
    switch (sniffer_.verdict()) {
    case LineSniffer::Verdict::Text:
        return Problem{Text::tr("%1 is sending text, not MIDI.").arg(device),
                       Text::tr("Its sketch probably uses Serial.print; MIDI needs Serial.write.")};
    case LineSniffer::Verdict::BootText:
        return Problem{Text::tr("%1 has restarted, and printed its boot text.").arg(device),
                       Text::tr("If you did not restart it, check its power.")};
    case LineSniffer::Verdict::Noise:
        return Problem{Text::tr("What %1 sends is not MIDI at %2 baud.")
                           .arg(device, QString::number(spec_.baudRate)),
                       Text::tr("The baud rate is probably wrong. Use the one in the sketch's "
                                "Serial.begin, often 31250, 57600 or 115200.")};
    case LineSniffer::Verdict::Fivepin:
        return Problem{Text::tr("%1 runs the Fivepin firmware.").arg(device),
                       Text::tr("Open it as bridge:%1.").arg(device), Problem::Offer::Bridge};
    default: return line_.renaming();
    }
}

} // namespace fivepin::ports
