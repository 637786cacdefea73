#include "fake_gear.h"

#include "support/suite.h"

namespace fivepin::test {

class FakeGear::Port final : public ports::Port {
public:
    Port(ports::PortListener& listener, FakeGear& gear) : ports::Port(listener), gear_(gear) {}

    void open() override {
        check();
        const std::scoped_lock lock(gear_.mutex_);
        if (gear_.plugged_) {
            gear_.listener_ = &listener();
            listener().onOpened("Gear", QString::number(reinterpret_cast<quintptr>(&gear_)));
        }
    }
    void close() override {
        const std::scoped_lock lock(gear_.mutex_);
        gear_.listener_ = nullptr;
    }
    void check() override {
        const std::scoped_lock lock(gear_.mutex_);
        if (!gear_.plugged_)
            listener().onFailed({"Unplugged.", "Plug it in."});
    }
    std::size_t write(midi::Bytes rest) override {
        const std::scoped_lock lock(gear_.mutex_);
        if (rest.size() <= 3 && gear_.room_ < std::ssize(rest))
            return 0;
        const qsizetype size = std::min<qsizetype>(gear_.room_, std::ssize(rest));
        gear_.received_.append(midi::viewOf(rest.first(size)));
        gear_.room_ -= size;
        return size;
    }
    bool letsRealTimeOvertake() const override { return true; }
    bool writeUrgent(Message realTime) override {
        const std::scoped_lock lock(gear_.mutex_);
        gear_.received_ += static_cast<char>(realTime.status());
        return true;
    }

private:
    FakeGear& gear_;
};

void FakeGear::setPlugged(bool plugged) {
    const std::scoped_lock lock(mutex_);
    plugged_ = plugged;
}

void FakeGear::setRoom(qsizetype bytes) {
    const std::scoped_lock lock(mutex_);
    room_ = bytes;
}

void FakeGear::play(const QByteArray& hex) {
    const std::scoped_lock lock(mutex_);
    if (listener_ != nullptr)
        listener_->onReceived(midi::bytesOf(fromHex(hex)), ports::Clock::now());
}

void FakeGear::loseInput(qint64 bytes) {
    const std::scoped_lock lock(mutex_);
    if (listener_ != nullptr)
        listener_->onLost({midi::Direction::In, bytes, "dropped"});
}

QByteArray FakeGear::received() {
    const std::scoped_lock lock(mutex_);
    return received_;
}

std::unique_ptr<ports::Port> FakeGear::makePort(ports::PortListener& listener) {
    return std::make_unique<Port>(listener, *this);
}

FakeRig::FakeRig(std::unique_ptr<engine::CaptureWriter> capture)
    : engine(std::move(capture),
             [this](ports::PortListener& listener, const ports::PortSpec& spec, midi::Direction) {
                 return (spec.name == u"a" ? a : spec.name == u"b" ? b : c).makePort(listener);
             }) {}

engine::Setup FakeRig::setup(const QString& inputs, const QString& outputs, engine::Thru thru) {
    engine::Setup setup{{}, {}, thru};
    for (const QChar name : inputs)
        setup.inputs.push_back({ports::PortSpec::Kind::Serial, name});
    for (const QChar name : outputs)
        setup.outputs.push_back({ports::PortSpec::Kind::Serial, name});
    return setup;
}

bool FakeRig::open(const QString& inputs, const QString& outputs, engine::Thru thru) {
    engine.apply(setup(inputs, outputs, thru));
    const auto ready = [&](bool engine::PortStatus::*use) {
        QString names;
        for (const engine::PortStatus& port : update().ports) {
            if (port.*use)
                names += port.state == engine::PortStatus::State::Ready ? port.spec.name : "?";
        }
        std::ranges::sort(names);
        return names;
    };
    return QTest::qWaitFor(
        [&] {
            return ready(&engine::PortStatus::input) == inputs &&
                   ready(&engine::PortStatus::output) == outputs;
        },
        kTimeoutMs);
}

const engine::EngineUpdate& FakeRig::update() {
    engine::EngineUpdate fresh = engine.takeUpdate();
    fresh.events.insert(fresh.events.begin(), update_.events.begin(), update_.events.end());
    fresh.warnings = update_.warnings + fresh.warnings;
    return update_ = std::move(fresh);
}

} // namespace fivepin::test
