#include "printed_text_filter.h"

#include "printed_text.h"

#include <bit>

namespace fivepin::midi {
namespace {

constexpr qsizetype kLongestRun = 256;
/// Text that was passed on longer ago than this is no part of what comes now.
constexpr std::chrono::milliseconds kLongestPause{100};
/// A sender of running status prints text if so many short lines come, each soon after the last.
constexpr int kLinesOfProof = 3;
constexpr int kMostBytesBetweenLines = 64;

} // namespace

void PrintedTextFilter::feed(Bytes bytes, Timestamp time, const Handlers& handlers) {
    if (time - lastAt_ > kLongestWait)
        notePause(handlers);
    if (!holdsBytes() && time - lastAt_ > kLongestPause)
        run_.clear();
    lastAt_ = time;
    for (const std::uint8_t byte : bytes) {
        bytesSinceLine_ = std::min(bytesSinceLine_, kMostBytesBetweenLines) + 1;
        if (holdsUtf8(byte, time, handlers))
            continue;
        if (isTextByte(byte) && status_ != kSysExStart && (missingBytes_ == 0 || !run_.isEmpty())) {
            hold(byte, time, handlers);
            continue;
        }
        // A data byte that is no character shows that those before it were MIDI too.
        followsText_ = followsText_ && isStatusByte(byte);
        endRun(handlers);
        followsText_ = followsText_ && isRealTimeStatus(byte);
        pass(byte, time, handlers);
    }
}

bool PrintedTextFilter::holdsUtf8(std::uint8_t byte, Timestamp time, const Handlers& handlers) {
    if (byte >= 0x80 && byte < 0xC0 && missingOfLetter_ > 0) {
        --missingOfLetter_;
        if (const auto lead = std::exchange(utf8Lead_, std::nullopt))
            hold(lead->first, lead->second, handlers);
        hold(byte, time, handlers);
        return true;
    }
    missingOfLetter_ = 0;
    if (utf8Lead_)
        flush(handlers);
    if (byte < 0xC2 || byte > 0xF0 || (times_.empty() && !followsText_))
        return false;
    utf8Lead_ = {byte, time};
    missingOfLetter_ = std::countl_one(byte) - 1;
    return true;
}

void PrintedTextFilter::hold(std::uint8_t byte, Timestamp time, const Handlers& handlers) {
    run_ += static_cast<char>(byte);
    times_.push_back(time);
    isLineCounted_ = false;
    if (byte == '\n' && isText())
        giveText(handlers);
    else if (run_.size() >= kLongestRun)
        endRun(handlers);
}

/// Such bytes may spell anything: the number of Pan is a line feed.
bool PrintedTextFilter::repeatsControllers() const {
    if (!runs(Type::ControlChange))
        return false;
    qsizetype known = 0;
    for (qsizetype at = 0; at < run_.size(); at += 2) {
        const bool recurs = usesRunningStatus_ && run_.count(run_.at(at)) > 1;
        known += recurs || controllers_[run_.at(at) & 0x7F] ? 1 : 0;
    }
    return 2 * known > (run_.size() + 1) / 2;
}

bool PrintedTextFilter::isText() {
    if (followsText_)
        return true;
    const TextLikeness likeness = textLikenessOf(run_);
    if (likeness < TextLikeness::Sure && !printsText_ && repeatsControllers())
        return false;
    // Pressure has one data byte a message, so a finger can spell anything.
    const bool isDoubtful = usesRunningStatus_ || runs(Type::ChannelPressure);
    if (printsText_ && isDoubtful)
        return likeness >= TextLikeness::Likely && run_.endsWith('\n');
    if (printsText_)
        return likeness >= TextLikeness::Slight || run_.endsWith('\n');
    if (!isDoubtful || likeness != TextLikeness::Likely)
        return likeness >= TextLikeness::Likely;
    if (!run_.endsWith("\r\n") || std::exchange(isLineCounted_, true))
        return false;
    doubtfulLines_ =
        std::exchange(bytesSinceLine_, 0) > kMostBytesBetweenLines ? 1 : doubtfulLines_ + 1;
    return doubtfulLines_ >= kLinesOfProof;
}

void PrintedTextFilter::giveText(const Handlers& handlers) {
    const qsizetype passed = run_.size() - std::ssize(times_);
    if (handlers.onMisreadNote && runs(Type::NoteOn)) {
        for (qsizetype at = 0; at + 1 < passed; at += 2)
            handlers.onMisreadNote(
                Message::noteOff(Channel::fromIndex(status_ & 0x0F), Note(run_.at(at) & 0x7F)));
    }
    Event text = Event::of(EventKind::PrintedText, std::exchange(run_, {}).sliced(passed));
    text.time = times_.front();
    times_.clear();
    printsText_ = followsText_ = true;
    handlers.onText(std::move(text));
}

void PrintedTextFilter::notePause(const Handlers& handlers) {
    flush(handlers);
    followsText_ = followsText_ && !usesRunningStatus_;
}

void PrintedTextFilter::flush(const Handlers& handlers) {
    const auto status = std::exchange(utf8Lead_, std::nullopt);
    decide(handlers);
    if (!status)
        return;
    run_.resize(0);
    followsText_ = false;
    missingOfLetter_ = 0;
    pass(status->first, status->second, handlers);
}

void PrintedTextFilter::decide(const Handlers& handlers) {
    if (times_.empty())
        return;
    if (isText()) {
        giveText(handlers);
        followsText_ = !usesRunningStatus_;
        return;
    }
    const Bytes held = bytesOf(run_).last(times_.size());
    for (std::size_t at = 0; at < held.size(); ++at)
        pass(held[at], times_[at], handlers);
    times_.clear();
}

void PrintedTextFilter::finish(const Handlers& handlers) {
    endRun(handlers);
    status_ = 0;
    missingBytes_ = 0;
}

void PrintedTextFilter::endRun(const Handlers& handlers) {
    flush(handlers);
    run_.resize(0);
}

void PrintedTextFilter::pass(std::uint8_t byte, Timestamp time, const Handlers& handlers) {
    if (isStatusByte(byte) && !isRealTimeStatus(byte)) {
        status_ = byte <= kSysExStart ? byte : 0;
        missingBytes_ = byte == kSysExStart ? 0 : dataLength(byte);
    } else if (!isStatusByte(byte) && missingBytes_ > 0) {
        if (--missingBytes_ == 1 && runs(Type::ControlChange))
            controllers_.set(byte).set(byte < 64 ? byte ^ 32U : byte);
    } else if (!isStatusByte(byte) && status_ != 0 && status_ != kSysExStart) {
        usesRunningStatus_ = true;
        missingBytes_ = dataLength(status_) - 1;
    }
    handlers.onMidi({&byte, 1}, time);
}

} // namespace fivepin::midi
