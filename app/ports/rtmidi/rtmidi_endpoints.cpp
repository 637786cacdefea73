#include "rtmidi_endpoints.h"

#include "midi/text.h"
#include "ports/jack/jack_names.h"
#include "ports/jack/jack_system.h"
#include "ports/system/pacer.h"

#include <thread>

namespace fivepin::ports::rtmidi {
namespace {

/// What an input and an output have in common.
class Connected : public Endpoint {
public:
    Connected(const MidiSystem& system, EndpointRequest request)
        : system_(system), request_(std::move(request)) {}

    bool followChanges() override {
        return std::ranges::count(system_.list(request_.direction), request_.peer.address,
                                  &SystemPortInfo::address) > 0;
    }

protected:
    void connect(RtMidi& client, RtMidi::Api api) {
        client.setErrorCallback(
            [](RtMidiError::Type, const std::string& text, void* endpoint) {
                auto& self = *static_cast<Connected*>(endpoint);
                const std::scoped_lock lock(self.errorMutex_);
                self.error_ = QString::fromStdString(text);
            },
            this);
        const qsizetype index = portNames(client).indexOf(request_.peer.address);
        if (index >= 0)
            client.openPort(static_cast<unsigned>(index),
                            jack::ownNameFor(request_).port.toStdString());
        if (index < 0 || !takeError().isEmpty())
            throwCannotConnect();
        // RtMidi returns before JACK has made the connection, and has no way to ask.
        if (api == RtMidi::UNIX_JACK)
            std::this_thread::sleep_for(std::chrono::milliseconds(200));
    }

    QString takeError() {
        const std::scoped_lock lock(errorMutex_);
        return std::exchange(error_, {});
    }

private:
    const MidiSystem& system_;
    const EndpointRequest request_;
    std::mutex errorMutex_;
    QString error_;
};

class ConnectedInput final : public Connected {
public:
    ConnectedInput(const MidiSystem& system, RtMidi::Api api, const EndpointRequest& request,
                   PortListener& listener)
        : Connected(system, request), listener_(listener), client_(api, "Fivepin") {
        client_.ignoreTypes(false, false, false);
        client_.setCallback([](double, std::vector<unsigned char>* bytes,
                               void* self) { static_cast<ConnectedInput*>(self)->receive(*bytes); },
                            this);
        connect(client_, api);
    }

private:
    /// On ALSA, RtMidi keeps a SysEx back until its end, but hands over what it has when a
    /// real-time byte comes. That part is kept back here, or the wait for the rest would look like
    /// a fault.
    void receive(Bytes bytes) {
        const Clock::time_point now = Clock::now();
        if (bytes.size() > 1 && isRealTimeStatus(bytes.back())) {
            if (unfinished_.isEmpty())
                begunAt_ = now;
            unfinished_.append(midi::viewOf(bytes.first(bytes.size() - 1)));
            bytes = bytes.last(1);
        }
        const bool isRealTime = bytes.size() == 1 && isRealTimeStatus(bytes.front());
        if (!unfinished_.isEmpty() && (!isRealTime || unfinished_.size() > midi::kMaxSysExBytes))
            listener_.onReceived(midi::bytesOf(std::exchange(unfinished_, {})), begunAt_);
        listener_.onReceived(bytes, now);
    }

    PortListener& listener_;
    QByteArray unfinished_;
    Clock::time_point begunAt_;
    RtMidiIn client_;
};

/// RtMidi tells neither what is at the other end nor how full it is, so the clock sets the pace.
class ConnectedOutput final : public Connected {
public:
    ConnectedOutput(const MidiSystem& system, RtMidi::Api api, const EndpointRequest& request,
                    PortListener& listener)
        : Connected(system, request), api_(api),
          jack_(api == RtMidi::UNIX_JACK ? JackSystem::get() : nullptr), listener_(listener),
          client_(api, "Fivepin") {
        connect(client_, api);
    }

    std::size_t write(Bytes rest, Clock::time_point /*time*/, Pace pace) override {
        // RtMidi grows alsa-lib's encoder to the largest piece it has been given, and the encoder
        // passes on part of a SysEx only when it is exactly full. So every piece but a SysEx's last
        // has this size, and none is larger. Other APIs take only whole messages.
        constexpr std::size_t kAlsaPiece = 256;
        // RtMidi spins while its ring for JACK has no room.
        constexpr std::size_t kSurelyFits = 4096;
        if (!pacer_.isReady() ||
            (jack_ && (jack_->isStalled() || (rest.size() > kSurelyFits && !drained()))))
            return 0;
        const std::size_t size =
            api_ == RtMidi::LINUX_ALSA ? std::min(rest.size(), kAlsaPiece) : rest.size();
        client_.sendMessage(rest.data(), size);
        if (const QString error = takeError(); !error.isEmpty())
            listener_.onLost({Direction::Out, static_cast<qint64>(size), error});
        pace == Pace::Din ? pacer_.addForDin(size) : pacer_.addForProgram(size);
        writtenAt_ = Clock::now();
        return size;
    }

    bool drained() override {
        constexpr std::chrono::milliseconds kJackPeriods{100};
        return pacer_.isIdle() &&
               (!jack_ || (Clock::now() > writtenAt_ + kJackPeriods && !jack_->isStalled()));
    }

    std::optional<QString> refusal(std::size_t size) const override {
        // RtMidi queues each message, behind a four-byte length, in a ring of 16 KiB.
        if (api_ != RtMidi::UNIX_JACK)
            return std::nullopt;
        const qint64 largest = JackSystem::isPipeWire() ? 8000 : 16379;
        if (static_cast<qint64>(size) <= largest)
            return std::nullopt;
        return Text::tr("a SysEx sent to JACK through RtMidi can be at most %1")
            .arg(byteCount(largest));
    }

private:
    RtMidi::Api api_;
    std::shared_ptr<JackSystem> jack_;
    PortListener& listener_;
    Pacer pacer_;
    Clock::time_point writtenAt_;
    RtMidiOut client_;
};

} // namespace

QStringList portNames(RtMidi& client) {
    QStringList names;
    for (unsigned index = 0, count = client.getPortCount(); index < count; ++index)
        names += QString::fromStdString(client.getPortName(index));
    return names;
}

std::unique_ptr<Endpoint> openEndpoint(const MidiSystem& system, RtMidi::Api api,
                                       const EndpointRequest& request, PortListener& listener) {
    if (request.direction == Direction::In)
        return std::make_unique<ConnectedInput>(system, api, request, listener);
    return std::make_unique<ConnectedOutput>(system, api, request, listener);
}

} // namespace fivepin::ports::rtmidi
