#include "rtmidi_port.h"

#include "jack_input.h"
#include "jack_system.h"
#include "midi/text.h"

#include <RtMidi.h>

#include <QThread>

#include <map>

namespace fivepin::ports {
namespace {

using Kind = PortSpec::Kind;

/// ALSA's limit, which is the tighter one.
constexpr qsizetype kMaxNameBytes = 63;

std::vector<Kind> apisFor(Kind kind) {
    if (kind == Kind::Alsa || kind == Kind::Jack)
        return {kind};
    return {Kind::Alsa, Kind::Jack};
}

/// JACK numbers clients of one name as they come, so a port that others will look for has its own.
QString jackClientName(const QString& portName, Direction direction) {
    QString name = (direction == Direction::In ? "Fivepin in " : "Fivepin out ") + portName;
    while (name.toUtf8().size() > kMaxNameBytes - 3)
        name.chop(1);
    return name.replace(u':', u' ');
}

/// RtMidi opens ports by an index, which shifts whenever one comes or goes.
std::optional<unsigned> indexOf(RtMidi& client, const SystemPortInfo& port) {
    for (unsigned i = 0, count = client.getPortCount(); i < count; ++i) {
        const QString name = QString::fromStdString(client.getPortName(i));
        if (port.api == Kind::Alsa ? name.endsWith(u' ' + port.address) : name == port.address)
            return i;
    }
    return std::nullopt;
}

/// JACK makes a connection in its next period, and RtMidi does not say if that failed.
bool awaitConnection(const MidiSystem& system, const SystemPortInfo& port, Direction direction) {
    for (int attempt = 0; attempt < 200 && system.alive(); ++attempt) {
        if (system.connected(port, direction))
            return true;
        QThread::msleep(5);
    }
    return false;
}

} // namespace

RtMidiPort::RtMidiPort(PortListener& listener, PortSpec spec, Direction direction)
    : Port(listener), spec_(std::move(spec)), direction_(direction), finder_(spec_.name) {}

RtMidiPort::~RtMidiPort() = default;

void RtMidiPort::open() {
    if (jackKept_ && !jackKept_->alive())
        jackKept_.reset();
    std::optional<Problem> problem;
    try {
        problem = spec_.kind == Kind::Virtual ? openVirtual() : openExisting();
    } catch (const RtMidiError& error) {
        problem = {Text::tr("Cannot open \"%1\": %2").arg(spec_.name, error.what()), {}};
    } catch (const Error& error) {
        problem = {Text::tr("Cannot open \"%1\": %2").arg(spec_.name, error.text()), {}};
    }
    if (problem) {
        listener().onFailed(*problem);
        return;
    }
    jackKept_.reset();
    const PortSpec resolved = peer_ ? PortSpec{peer_->api, peer_->name} : spec_;
    listener().onOpened(resolved.name, resolved.toString());
    if (finder_.guessed()) {
        listener().onAdvice(
            Problem{Text::tr("Several ports are called \"%1\", and they may have changed places.")
                        .arg(resolved.name),
                    Text::tr("Check that this is the one you mean.")});
    }
}

std::optional<Problem> RtMidiPort::openVirtual() {
    if (spec_.name.toUtf8().size() > kMaxNameBytes) {
        return Problem{
            Text::tr("The name \"%1\" is too long.").arg(spec_.name),
            Text::tr("A virtual port's name is at most %1.").arg(byteCount(kMaxNameBytes))};
    }
    for (const Kind api : apisFor(spec_.kind)) {
        system_ = MidiSystem::get(api);
        if (!system_)
            continue;
        if (RtMidi* client = createClient(api, spec_.name, false))
            client->openVirtualPort(spec_.name.toStdString());
        if (const QString error = takeError(); !error.isEmpty())
            return Problem{Text::tr("Cannot create \"%1\": %2").arg(spec_.name, error), {}};
        return std::nullopt;
    }
    return noSystem();
}

std::optional<Problem> RtMidiPort::openExisting() {
    std::map<Kind, std::shared_ptr<MidiSystem>> systems;
    std::vector<SystemPortInfo> ports;
    for (const Kind api : apisFor(spec_.kind)) {
        if (const auto system = MidiSystem::get(api)) {
            systems[api] = system;
            if (api == Kind::Jack)
                jackKept_ = system;
            std::ranges::move(system->list(direction_), std::back_inserter(ports));
        }
    }
    if (systems.empty())
        return noSystem();
    const auto found = finder_.find(ports);
    if (const auto* problem = std::get_if<Problem>(&found))
        return *problem;

    const SystemPortInfo& peer = peer_.emplace(std::get<SystemPortInfo>(found));
    system_ = systems.at(peer.api);
    const QString portName = QStringLiteral("%1-%2")
                                 .arg(direction_ == Direction::In ? u"in" : u"out")
                                 .arg(QCoreApplication::applicationPid());
    RtMidi* client = createClient(peer.api, portName, peer.hardware);
    const std::optional<unsigned> index = client != nullptr ? indexOf(*client, peer) : std::nullopt;
    if (index)
        client->openPort(*index, portName.toStdString());
    const bool asked = jackIn_ ? jackIn_->connectFrom(peer.address) : index.has_value();
    if (!takeError().isEmpty() || !asked || !awaitConnection(*system_, peer, direction_)) {
        return Problem{Text::tr("Cannot connect to \"%1\".").arg(peer.name),
                       Text::tr("Another program may be keeping it to itself.")};
    }
    return std::nullopt;
}

RtMidi* RtMidiPort::createClient(Kind api, const QString& portName, bool hardware) {
    // Named outright: left to choose, RtMidi throws when ALSA is missing and never tries JACK.
    const RtMidi::Api rtApi = api == Kind::Alsa ? RtMidi::LINUX_ALSA : RtMidi::UNIX_JACK;
    auto* jack = dynamic_cast<JackSystem*>(system_.get());
    const QString clientName = jack != nullptr && spec_.kind == Kind::Virtual
                                   ? jackClientName(portName, direction_)
                                   : "Fivepin";
    ownName_ = portName;
    if (jack != nullptr)
        jack->addOwnPort(ownName_, direction_);
    if (jack != nullptr && direction_ == Direction::In) {
        jackIn_ = std::make_unique<JackInput>(listener(), clientName, portName);
        return nullptr;
    }

    RtMidi* client = nullptr;
    if (direction_ == Direction::In) {
        in_ = std::make_unique<RtMidiIn>(rtApi, clientName.toStdString());
        in_->ignoreTypes(false, false, false);
        in_->setCallback(
            [](double, std::vector<unsigned char>* bytes, void* listener) {
                static_cast<PortListener*>(listener)->onReceived(*bytes, Clock::now());
            },
            &listener());
        client = in_.get();
    } else {
        out_ = std::make_unique<RtMidiOut>(rtApi, clientName.toStdString());
        pacer_ = jack != nullptr ? makeJackPacer(*jack) : makeAlsaPacer(hardware);
        client = out_.get();
    }
    client->setErrorCallback(
        [](RtMidiError::Type, const std::string& text, void* port) {
            auto& self = *static_cast<RtMidiPort*>(port);
            const std::scoped_lock lock(self.errorMutex_);
            self.error_ = QString::fromStdString(text);
        },
        this);
    return client;
}

Problem RtMidiPort::noSystem() const {
    if (spec_.kind == Kind::Alsa || spec_.kind == Kind::Jack)
        return MidiSystem::absence(spec_.kind);
    return {Text::tr("\"%1\" needs ALSA or JACK, and neither is available.").arg(spec_.name),
            Text::tr("Load ALSA's sequencer with \"sudo modprobe snd-seq\", or start a JACK "
                     "server.")};
}

QString RtMidiPort::takeError() {
    const std::scoped_lock lock(errorMutex_);
    return std::exchange(error_, {});
}

void RtMidiPort::close() {
    jackIn_.reset();
    in_.reset();
    out_.reset();
    pacer_.reset();
    if (auto* jack = dynamic_cast<JackSystem*>(system_.get()))
        jack->removeOwnPort(ownName_, direction_);
    if (dynamic_cast<JackSystem*>(system_.get()) != nullptr && system_->alive())
        jackKept_ = system_;
    system_.reset();
    peer_.reset();
    takeError();
}

void RtMidiPort::check() {
    if (!system_->alive()) {
        listener().onFailed(
            {Text::tr("The JACK server has stopped."), Text::tr("Start it again.")});
    } else if (peer_ && !system_->connected(*peer_, direction_)) {
        listener().onFailed({Text::tr("\"%1\" has gone.").arg(peer_->name),
                             Text::tr("Plug it in or start its program again.")});
    } else if (peer_) {
        finder_.noteTwins(system_->list(direction_));
    }
}

std::size_t RtMidiPort::write(Bytes rest) {
    const std::size_t size = pacer_->admit(rest.size());
    if (size == 0)
        return 0;
    out_->sendMessage(rest.data(), size);
    if (const QString error = takeError(); !error.isEmpty())
        listener().onLost({Direction::Out, static_cast<qint64>(size), error});
    return size;
}

bool RtMidiPort::drained() {
    return !pacer_ || pacer_->drained();
}

std::optional<QString> RtMidiPort::refusal(std::size_t size) const {
    return pacer_->refusal(size);
}

} // namespace fivepin::ports
