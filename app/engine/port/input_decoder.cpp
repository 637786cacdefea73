#include "input_decoder.h"

#include <algorithm>

namespace fivepin::engine {

InputDecoder::InputDecoder(midi::StreamReader::Handler handler, bool withDebugText)
    : handler_(std::move(handler)), reader_(handler_) {
    if (withDebugText)
        text_.emplace([this](midi::Bytes bytes, midi::Timestamp time) { feedMidi(bytes, time); },
                      handler_);
}

void InputDecoder::holdBackText(std::function<void(Message)> onMisreadNote) {
    const auto onText = [this](midi::Event&& text) {
        heldSince_ = lastByteAt_;
        reader_.flushStray();
        handler_(std::move(text));
    };
    if (!printed_)
        printed_.emplace();
    printedHandlers_ = {
        [this](midi::Bytes bytes, midi::Timestamp time) { reader_.feed(bytes, time); }, onText,
        std::move(onMisreadNote)};
}

void InputDecoder::passText() {
    if (printed_)
        printed_->finish(printedHandlers_);
    printed_.reset();
}

void InputDecoder::feed(midi::Bytes bytes, midi::Timestamp time, midi::Timestamp now) {
    lastByteAt_ = std::max(time, now);
    if (text_)
        text_->feed(bytes, time);
    else
        feedMidi(bytes, time);
}

void InputDecoder::feedMidi(midi::Bytes bytes, midi::Timestamp time) {
    for (const std::uint8_t byte : bytes) {
        // A running clock is no sign that the rest of a message is on its way.
        if (!isRealTimeStatus(byte))
            lastDataAt_ = lastByteAt_;
        sensing_ = sensing_ || byte == static_cast<std::uint8_t>(Type::ActiveSensing);
    }
    if (!printed_)
        return reader_.feed(bytes, time);
    for (const std::uint8_t& byte : bytes) {
        if (!printed_->holdsBytes())
            heldSince_ = lastByteAt_;
        printed_->feed({&byte, 1}, time, printedHandlers_);
    }
}

void InputDecoder::finish() {
    if (text_)
        text_->flush();
    if (printed_)
        printed_->finish(printedHandlers_);
    reader_.finish();
    sensing_ = false;
}

void InputDecoder::markGap() {
    finish();
    reader_.markGap();
}

bool InputDecoder::expire(midi::Timestamp now) {
    if (const auto due = textDeadline(); due && now >= *due)
        text_->flush();
    if (const auto due = printedTextDeadline(); printed_ && due && now >= *due)
        printed_->flush(printedHandlers_);
    if (now >= lastDataAt_ + kStrayTimeout)
        reader_.flushStray();
    if (now >= lastDataAt_ + kMessageTimeout && reader_.midMessage()) {
        if (printed_)
            printed_->finish(printedHandlers_);
        reader_.finish();
    }
    return now >= lastByteAt_ + kSensingTimeout && std::exchange(sensing_, false);
}

std::optional<midi::Timestamp> InputDecoder::textDeadline() const {
    if (!text_ || !text_->holdsBytes())
        return std::nullopt;
    return lastByteAt_ + (text_->inText() ? kMessageTimeout : kStrayTimeout);
}

std::optional<midi::Timestamp> InputDecoder::printedTextDeadline() const {
    if (!printed_ || !printed_->holdsBytes())
        return std::nullopt;
    const bool waits = !printed_->usesRunningStatus() || printed_->followsText();
    return waits ? heldSince_ + midi::PrintedTextFilter::kLongestWait : midi::Timestamp();
}

std::optional<midi::Timestamp> InputDecoder::deadline() const {
    constexpr auto kNever = midi::Timestamp::max();
    const midi::Timestamp soonest =
        std::min({textDeadline().value_or(kNever), printedTextDeadline().value_or(kNever),
                  reader_.hasStray() ? lastDataAt_ + kStrayTimeout : kNever,
                  reader_.midMessage() ? lastDataAt_ + kMessageTimeout : kNever,
                  sensing_ ? lastByteAt_ + kSensingTimeout : kNever});
    return soonest == kNever ? std::nullopt : std::optional(soonest);
}

} // namespace fivepin::engine
