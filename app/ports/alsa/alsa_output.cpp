#include "alsa_output.h"

#include "midi/text.h"
#include "ports/system/own_ports.h"

namespace fivepin::ports::alsa {
namespace {

/// The size in which the kernel itself passes on a SysEx.
constexpr std::size_t kPieceBytes = 256;
constexpr std::chrono::milliseconds kQueueLookahead{10};
/// How long a receiver may take nothing before the user is told, and its bytes are not waited for.
constexpr std::chrono::seconds kStalledAfter{2};
/// How long a full receiver is waited for before it is left out: briefly if it holds others up.
constexpr std::chrono::milliseconds kPatienceAmongOthers{250};
constexpr std::chrono::seconds kPatienceAlone{5};
/// From send(), which has sent nothing. It is no errno.
constexpr int kTryLater = -1;

} // namespace

Output::Output(Client& client, const EndpointRequest& request, PortListener& listener)
    : client_(client), peer_(request.role == EndpointRequest::Role::Virtual
                                 ? std::nullopt
                                 : std::optional(Address::parse(request.peer.address))),
      listener_(listener), scheduler_(client.sequencer()),
      port_(client, peer_ ? "to " + request.peer.name.section(u':', 1) : request.peer.name, !peer_,
            Direction::Out, *this) {
    if (peer_ && !port_.connect(*peer_))
        throwCannotConnect();
}

Output::~Output() {
    reportBounces();
    measureReceivers();
    for (const Receiver& receiver : receivers_)
        reportUnread(receiver);
    for (const std::size_t size : scheduler_.waitingSizes())
        listener_.onLost({Direction::Out, static_cast<qint64>(size),
                          Text::tr("the port closed before they had left")});
}

bool Output::followChanges() {
    return !peer_ || std::ranges::count(port_.connections(), *peer_) > 0;
}

PortTiming Output::timing() const {
    return {.lookahead = kQueueLookahead};
}

void Output::check() {
    reportBounces();
    scheduler_.stopIfIdle();
    measureReceivers();
    const Clock::time_point now = Clock::now();
    const auto stalled = std::ranges::find_if(receivers_, [&](const Receiver& receiver) {
        return receiver.isSkipped() ||
               (receiver.idleFor(now) > kStalledAfter && receiver.unreadBytes() > 0);
    });
    if (stalled != receivers_.end()) {
        listener_.onAdvice(Problem{
            Text::tr("\"%1\" has stopped taking what it is sent.").arg(stalled->port().name()),
            Text::tr("Check that the device or program is running.")});
    } else if (hasAdvised_) {
        listener_.onAdvice(std::nullopt);
    }
    hasAdvised_ = stalled != receivers_.end();
}

void Output::measureReceivers() {
    if (announced_.take()) {
        std::vector<Receiver> current;
        for (const PortInfo& port : Receiver::findAll(client_.sequencer(), port_.address())) {
            const auto known = std::ranges::find_if(receivers_, [&](const Receiver& receiver) {
                return receiver.port().address == port.address &&
                       receiver.port().name() == port.name();
            });
            current.push_back(known != receivers_.end() ? *known
                                                        : Receiver(client_.sequencer(), port));
        }
        for (const Receiver& receiver : receivers_) {
            if (std::ranges::none_of(current, [&](const Receiver& other) {
                    return other.port().address == receiver.port().address;
                }))
                reportUnread(receiver);
        }
        receivers_ = std::move(current);
    }
    const Clock::time_point now = Clock::now();
    const std::size_t undelivered = scheduler_.waitingSizes().size();
    for (Receiver& receiver : receivers_) {
        receiver.measure(now, undelivered);
        if (receiver.isSkipped() && receiver.isEmpty() && !inSysEx_)
            takeBack(receiver);
    }
}

/// It has missed messages, so the notes that it was left with are ended, as it has room for them.
void Output::takeBack(Receiver& receiver) {
    constexpr int kMostAtOnce = 100;
    Message release;
    for (int count = 0; count < kMostAtOnce; ++count) {
        NoteTracker rest = receiver.held();
        if (!rest.takeRelease(release))
            return receiver.setSkipped(false);
        if (send({release.bytes(), release.size()}, {}, &receiver) != 0)
            return;
        receiver.held() = rest;
    }
}

std::size_t Output::write(Bytes rest, Clock::time_point time, Pace pace) {
    const Bytes piece = rest.first(std::min(rest.size(), kPieceBytes));
    if (!pacer_.isReady() || !makeRoom(piece.size()) || (receivers_.empty() && !followChanges()) ||
        !deliver(piece, time))
        return 0;
    inSysEx_ = piece.size() < rest.size();
    countForPace(piece.size(), pace);
    return piece.size();
}

bool Output::makeRoom(std::size_t size) {
    std::vector<std::size_t> sizes = scheduler_.waitingSizes();
    sizes.push_back(size);
    measureReceivers();
    const Clock::time_point now = Clock::now();
    const bool isAlone = std::ranges::count(receivers_, false, &Receiver::isSkipped) == 1;
    bool hasRoom = true;
    for (Receiver& receiver : receivers_) {
        if (receiver.isSkipped() || receiver.hasRoomFor(sizes))
            continue;
        receiver.setSkipped(receiver.idleFor(now) >
                            (isAlone ? kPatienceAlone : kPatienceAmongOthers));
        hasRoom = hasRoom && receiver.isSkipped();
    }
    return hasRoom;
}

bool Output::deliver(Bytes bytes, Clock::time_point time) {
    const auto lose = [&](const QString& reason) {
        listener_.onLost({Direction::Out, std::ssize(bytes), reason});
    };
    // Programs may ask for time stamps on their connection, so it is used whenever it can be.
    const bool toAll = std::ranges::none_of(receivers_, &Receiver::isSkipped);
    const bool reachesAny = !std::ranges::all_of(receivers_, &Receiver::isSkipped);
    int error = toAll ? send(bytes, time, nullptr) : 0;
    if (error == kTryLater)
        return false;
    for (Receiver& receiver : receivers_) {
        if (receiver.isSkipped()) {
            listener_.onLost(
                {Direction::Out, std::ssize(bytes),
                 Text::tr("\"%1\" has stopped taking what it is sent").arg(receiver.port().name()),
                 reachesAny});
            continue;
        }
        if (const int own = toAll ? 0 : send(bytes, time, &receiver); own != 0)
            error = own == kTryLater ? ENOMEM : own;
        receiver.noteGiven(bytes);
    }
    if (error == EAGAIN || error == ENOMEM) {
        lose(Text::tr("a receiver's queue was full"));
        std::ranges::for_each(receivers_, &Receiver::distrust);
    } else if (error != 0) {
        lose(Text::tr("ALSA could not deliver them (%1)").arg(snd_strerror(-error)));
    }
    return true;
}

int Output::send(Bytes bytes, Clock::time_point time, const Receiver* only) {
    snd_seq_event_t event{};
    if (bytes.front() == kSysExStart || bytes.front() == kSysExEnd || bytes.front() < 0x80) {
        event.type = SND_SEQ_EVENT_SYSEX;
        event.flags = SND_SEQ_EVENT_LENGTH_VARIABLE;
        event.data.ext = {static_cast<unsigned>(bytes.size()),
                          const_cast<std::uint8_t*>(bytes.data())};
    } else {
        snd_midi_event_reset_encode(encoder_.get());
        snd_midi_event_encode(encoder_.get(), bytes.data(), std::ssize(bytes), &event);
    }
    event.source = port_.address().raw();
    event.tag = notesOutlastProcess() ? Client::kOutlastingTag : 0;
    event.dest = only != nullptr
                     ? only->port().address.raw()
                     : snd_seq_addr_t{SND_SEQ_ADDRESS_SUBSCRIBERS, SND_SEQ_ADDRESS_UNKNOWN};
    if (!scheduler_.stamp(event, time))
        return kTryLater;
    const int error = writeEvent(client_.sequencer(), event);
    if (error == 0)
        scheduler_.noteWritten(bytes.size());
    // A queued event that finds no room has reached nobody. A direct one may have reached some.
    return (error == EAGAIN || error == ENOMEM) && !snd_seq_ev_is_direct(&event) ? kTryLater
                                                                                 : error;
}

void Output::countForPace(std::size_t size, Pace pace) {
    const auto isHardware = [](const Receiver& receiver) {
        return receiver.port().kind == PortInfo::Kind::Hardware;
    };
    if (pace == Pace::Din && std::ranges::any_of(receivers_, isHardware))
        pacer_.addForDin(size);
    else if (pace == Pace::Din || !std::ranges::all_of(receivers_, &Receiver::isMeasured))
        pacer_.addForProgram(size);
}

bool Output::drained() {
    if (!pacer_.isIdle() || !scheduler_.waitingSizes().empty())
        return false;
    measureReceivers();
    reportBounces();
    const Clock::time_point now = Clock::now();
    return std::ranges::all_of(receivers_, [&](const Receiver& receiver) {
        return receiver.isSkipped() || receiver.hasTakenAll(now) ||
               receiver.idleFor(now) > kStalledAfter;
    });
}

void Output::onEvent(const snd_seq_event_t& /*event*/, Clock::time_point /*time*/) {
    bounced_ = true;
}

/// For one that we are parting from.
void Output::reportUnread(const Receiver& receiver) {
    if (const qint64 unread = receiver.unreadBytes();
        unread > 0 && receiver.idleFor(Clock::now()) > kPatienceAmongOthers) {
        listener_.onLost({Direction::Out, unread,
                          Text::tr("\"%1\" had not taken them when the connection ended")
                              .arg(receiver.port().name()),
                          receivers_.size() > 1});
    }
}

void Output::reportBounces() {
    if (!bounced_.exchange(false))
        return;
    std::ranges::for_each(receivers_, &Receiver::distrust);
    listener_.onLost({Direction::Out, Loss::kUnknownCount,
                      Text::tr("ALSA could not deliver them at their time")});
}

} // namespace fivepin::ports::alsa
