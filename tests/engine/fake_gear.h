#pragma once

#include "engine/engine.h"
#include "support/bytes.h"

namespace fivepin::test {

/// A device that a test can unplug, stall and play on, for what real ones will not do on cue.
class FakeGear {
public:
    void setPlugged(bool plugged);
    /// How many more bytes it takes.
    void setRoom(qsizetype bytes);
    void play(const QByteArray& hex);
    void loseInput(qint64 bytes);
    QByteArray received();
    QString hex() { return asHex(received()); }

    std::unique_ptr<ports::Port> makePort(ports::PortListener& listener);

private:
    class Port;

    std::mutex mutex_;
    bool plugged_ = true;
    qsizetype room_ = std::numeric_limits<qsizetype>::max();
    QByteArray received_;
    ports::PortListener* listener_ = nullptr;
};

/// An engine whose ports, serial:a, serial:b and serial:c, are fake gear.
struct FakeRig {
    explicit FakeRig(std::unique_ptr<engine::CaptureWriter> capture = nullptr);

    static engine::Setup setup(const QString& inputs, const QString& outputs, engine::Thru thru);
    /// Each letter is a port. Waits until exactly these are ready.
    bool open(const QString& inputs, const QString& outputs, engine::Thru thru = engine::Thru::Off);
    void send(const QByteArray& hex) { engine.send(eventsOf(hex)); }

    /// All update so far.
    const engine::EngineUpdate& update();
    QString log() { return outline(update().events); }

    FakeGear a;
    FakeGear b;
    FakeGear c;
    engine::Engine engine;

private:
    engine::EngineUpdate update_;
};

} // namespace fivepin::test
