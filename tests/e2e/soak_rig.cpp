#include "soak_rig.h"

#include "midi/stream_reader.h"
#include "support/suite.h"

namespace fivepin::test {
namespace {

QStringList soakBoard() {
    return {"mega", "--eeprom", scratchFile("soak.eeprom")};
}

/// F0 7D, the sender, three bytes of number, F7.
bool isNumbered(const midi::Event& event) {
    return event.kind == midi::EventKind::SysEx && event.data.size() == 7;
}

} // namespace

SoakRig::SoakRig(const QString& capturePath)
    : serial_(std::in_place, Wire::End::Device, scratchFile("keys")),
      board_(std::in_place, soakBoard()), server_(std::in_place),
      behindJack_(std::in_place, Wire::End::Device, scratchFile("peer")) {
    // A board that is reset cannot know what its own thru had passed.
    if (Cli({"board", "thru", SimulatedBoard::port(), "off"}).exitCode() != 0)
        qFatal("The board's thru stayed on");
    jackPeer_.emplace(
        QStringList{"route", "--both", "serial:" + behindJack_->path(), "virtual:Peer"});

    QStringList arguments{"--capture", capturePath};
    for (const QString& port :
         {"serial:" + serial_->path(), SimulatedBoard::port(), QString("jack:Peer")})
        arguments << "--in" << port << "--out" << port;
    // A short log, so that any growth in memory is a leak.
    window_.emplace(arguments, json("{'log_limit': 1000}"));

    hands_.setInterval(20);
    hands_.callOnTimeout([this] {
        for (const Gear gear : kAll)
            strike(gear, 60 + dice_.below(8));
        sendNumber();
    });
}

std::optional<SoakRig::Gear> SoakRig::senderOf(const midi::Event& event) {
    if (event.is(Type::NoteOn))
        return Gear{event.message.channel().index()};
    return isNumbered(event) ? std::optional(Gear{event.bytes()[2]}) : std::nullopt;
}

SoakRig::Gear SoakRig::gearOf(const QString& portName) {
    if (portName.contains(u"Peer"))
        return Gear::Jack;
    return portName.contains(u"keys") ? Gear::Serial : Gear::Board;
}

void SoakRig::rest() {
    hands_.stop();
    for (const Gear gear : kAll) {
        while (!players_[gear].down.empty())
            strike(gear, *players_[gear].down.begin());
    }
    sendNumber();
}

void SoakRig::replug(Gear gear) {
    listen();
    const bool wasPlaying = hands_.isActive();
    hands_.stop(); // Starting a server runs the event loop, while its wire is gone.
    if (gear == Gear::Serial)
        serial_.emplace(Wire::End::Device, scratchFile("keys"));
    else if (gear == Gear::Board)
        board_.emplace(soakBoard());
    else
        server_.emplace(JackServer::Start::UnderClients);
    if (wasPlaying)
        play();
}

/// The error about a pin that it lacks shows that the line before has been obeyed.
void SoakRig::resetBoard() {
    Child& board = board_->process();
    const qsizetype before = board.err().size();
    board.type("reset\npin D99 1\n");
    if (!QTest::qWaitFor([&] { return board.err().size() > before; }, kTimeoutMs))
        qFatal("The board took no command");
}

void SoakRig::holdKeys() {
    hands_.stop();
    listen();
    for (const Gear gear : kAll) {
        strike(gear, 40);
        players_[gear].probedFrom = players_[gear].received.size();
    }
    sendNumber();
}

void SoakRig::toggleRoute(Gear from, Gear to) {
    if (!xdotool("key ctrl+shift+r ctrl+Home" + QString(" Down").repeated(static_cast<int>(from)) +
                 QString(" Right").repeated(static_cast<int>(to)) + " space ctrl+shift+r"))
        qFatal("xdotool failed");
}

bool SoakRig::probe(Gear from, Gear at) {
    const QByteArray pressure = fromHex(
        asHex(Message::channelPressure(Channel::fromIndex(static_cast<int>(from)), Value7(1)))
            .toLatin1());
    wireOf(from).send(pressure);
    listen();
    return players_[at].received.indexOf(pressure, players_[at].probedFrom) >= 0;
}

bool SoakRig::allHaveHeard(Number number) {
    for (const Gear from : kAll) {
        for (const Gear at : kAll) {
            if (from != at && heard(from, at).lower_bound(number) == heard(from, at).end())
                return false;
        }
    }
    return true;
}

bool SoakRig::isSilent(Gear gear) {
    listen();
    return endsSilent(players_[gear].received);
}

bool SoakRig::sounds(Gear from, Gear at) {
    listen();
    QByteArray theirs;
    for (const midi::Event& event : midi::readStream(midi::bytesOf(players_[at].received))) {
        if (event.hasChannel() && event.message.channel().index() == static_cast<int>(from))
            theirs.append(midi::viewOf(event.bytes()));
    }
    return !endsSilent(theirs);
}

Wire& SoakRig::wireOf(Gear gear) {
    return gear == Gear::Serial ? *serial_ : gear == Gear::Board ? board_->din() : *behindJack_;
}

void SoakRig::listen() {
    for (const Gear gear : kAll) {
        Player& player = players_[gear];
        player.received += wireOf(gear).received();
        wireOf(gear).forget();
        const qsizetype end = player.received.lastIndexOf('\xF7') + 1;
        const QByteArray fresh = player.received.mid(player.parsed, end - player.parsed);
        player.parsed = end;
        for (const midi::Event& event : midi::readStream(midi::bytesOf(fresh))) {
            if (const midi::Bytes bytes = event.bytes(); isNumbered(event))
                player.heard[Gear{bytes[2]}].insert(bytes[3] << 14 | bytes[4] << 7 | bytes[5]);
        }
    }
}

/// A key that is down goes up. Each piece of gear has a channel of its own.
void SoakRig::strike(Gear gear, int key) {
    std::set<int>& down = players_[gear].down;
    const bool pressed = down.erase(key) == 0 && down.insert(key).second;
    const Message message = Message::noteOn(Channel::fromIndex(static_cast<int>(gear)), Note(key),
                                            Value7(pressed ? 100 : 0));
    wireOf(gear).send(fromHex(asHex(message).toLatin1()));
}

void SoakRig::sendNumber() {
    for (const Gear gear : kAll) {
        QByteArray bytes = fromHex("F0 7D") + static_cast<char>(gear);
        for (const int shift : {14, 7, 0})
            bytes += static_cast<char>(number_ >> shift & 0x7F);
        wireOf(gear).send(bytes + '\xF7');
    }
    ++number_;
}

} // namespace fivepin::test
