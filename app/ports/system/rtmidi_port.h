#pragma once

#include "midi_system.h"
#include "pacer.h"
#include "port_finder.h"

#include <mutex>

class RtMidi;
class RtMidiIn;
class RtMidiOut;

namespace fivepin::ports {

class JackInput;

/// One direction of an ALSA or JACK port, existing or virtual, through RtMidi or JackInput.
class RtMidiPort final : public Port {
public:
    RtMidiPort(PortListener& listener, PortSpec spec, Direction direction);
    ~RtMidiPort() override;

    void open() override;
    void close() override;
    void check() override;
    std::size_t write(Bytes rest) override;
    bool drained() override;
    std::optional<QString> refusal(std::size_t size) const override;

private:
    std::optional<Problem> openVirtual();
    std::optional<Problem> openExisting();
    /// Null for a JACK input.
    RtMidi* createClient(PortSpec::Kind api, const QString& portName, bool hardware);
    Problem noSystem() const;
    QString takeError();

    const PortSpec spec_;
    const Direction direction_;
    PortFinder finder_;
    std::optional<SystemPortInfo> peer_;
    QString ownName_;
    std::mutex errorMutex_;
    QString error_;
    // In this order, so that the clients are gone before the system that they are part of.
    /// Held between attempts. A JACK client that closes just as another program's opens can stall
    /// the whole server, so a port that is waiting must not come and go.
    std::shared_ptr<MidiSystem> jackKept_;
    std::shared_ptr<MidiSystem> system_;
    std::unique_ptr<Pacer> pacer_;
    std::unique_ptr<JackInput> jackIn_;
    std::unique_ptr<RtMidiIn> in_;
    std::unique_ptr<RtMidiOut> out_;
};

} // namespace fivepin::ports
