#include "link_sender.h"

#include <algorithm>
#include <numeric>

namespace fivepin::ports {
namespace {

/// Behind fewer bytes than this, a real-time byte keeps its place.
constexpr int kWorthOvertaking = 8;
/// Urgent bytes may go this far beyond the window.
constexpr int kUrgentAllowance = 16;

} // namespace

void LinkSender::setWindows(const link::Announce& announce) {
    window_ = announce.window;
    linkWindow_ = announce.linkWindow;
}

void LinkSender::onStatus(const link::Status& status) {
    taken_ = status.outTaken;
    idle_ = status.outIdle;
    while (!inFlight_.empty() &&
           static_cast<std::int16_t>(status.outReceived - inFlight_.front().end) >= 0)
        inFlight_.pop_front();
    if (!commands_.empty() && status.lastCommand == serial_) {
        const link::Command done = commands_.front().numbered(serial_);
        commands_.pop_front();
        if (done.action == link::Action::ReadStored)
            readUpTo_ = done.value + link::kStoredPerFrame;
        ++serial_;
        sendCommand();
    }
    flush();
}

void LinkSender::tick() {
    transmit_(link::DinOut::begin(link::DinOut(frame_).offset()));
    sendCommand();
}

int LinkSender::queued() const {
    return static_cast<link::Offset>(written_ - taken_);
}

std::size_t LinkSender::write(Bytes rest) {
    // Gear may ignore a position while it runs, and a command can be slower than bytes.
    if (!rest.empty() && rest.front() == static_cast<std::uint8_t>(Type::SongPosition) &&
        std::ranges::any_of(commands_, &BoardCommand::stopsClock))
        return 0;
    // A short message never spans two frames, so the frame after a lost one starts cleanly.
    if (frame_.room() < 3)
        flush();
    const int room = std::min<int>(window_ - queued(), frame_.room());
    if (room < (rest.size() > 3 ? 1 : std::ssize(rest)))
        return 0;
    const Bytes part = rest.first(std::min<std::size_t>(rest.size(), room));
    for (const std::uint8_t byte : part)
        frame_.put8(byte);
    written_ += static_cast<link::Offset>(part.size());
    return part.size();
}

bool LinkSender::writeUrgent(Message realTime) {
    if (queued() < kWorthOvertaking)
        return write({realTime.bytes(), 1}) == 1;
    flush();
    link::Frame urgent = link::DinOut::begin(written_, link::FrameType::DinOutUrgent);
    urgent.put8(realTime.status());
    if (link::DinOut(frame_).count() > 0 || queued() >= window_ + kUrgentAllowance ||
        !linkHasRoomFor(urgent.wireSize()))
        return false;
    ++written_;
    sendBytes(urgent);
    return true;
}

/// While the link is full, bytes gather in the frame, which then costs less for each.
void LinkSender::flush() {
    if (link::DinOut(frame_).count() > 0 && linkHasRoomFor(frame_.wireSize()))
        sendBytes(frame_);
}

bool LinkSender::linkHasRoomFor(int wireSize) const {
    const auto add = [](int sum, const InFlight& frame) { return sum + frame.wireSize; };
    return std::accumulate(inFlight_.begin(), inFlight_.end(), wireSize, add) <= linkWindow_;
}

void LinkSender::sendBytes(const link::Frame& frame) {
    inFlight_.push_back({written_, transmit_(frame)});
    frame_ = link::DinOut::begin(written_);
}

void LinkSender::command(BoardCommand command) {
    commands_.push_back(command);
    if (commands_.size() == 1)
        sendCommand();
}

void LinkSender::sendCommand() {
    if (!commands_.empty())
        transmit_(commands_.front().numbered(serial_).toFrame());
}

bool LinkSender::drained() const {
    return queued() == 0 && idle_ && commands_.empty();
}

} // namespace fivepin::ports
