#pragma once

#include "midi/event.h"
#include "midi/printed_text_filter.h"

#include <fivepin/parser.h>

namespace fivepin::ports {

/// Guesses what is at the other end of a serial line from the bytes that it sends.
class LineSniffer {
public:
    enum class Verdict : std::uint8_t {
        TooLittle, ///< Not enough has come to tell.
        Midi,
        Text,
        BootText, ///< The board has restarted.
        Fivepin,  ///< Frames of our own link.
        Noise,    ///< What a wrong baud rate gives.
    };

    void feed(midi::Bytes bytes);
    /// About the latest stretch of input, so that it changes when the input does.
    Verdict verdict() const { return verdict_; }

private:
    void judge();

    QByteArray sample_;
    Parser parser_;
    midi::PrintedTextFilter text_;
    bool isBooting_ = false;
    Verdict verdict_ = Verdict::TooLittle;
};

} // namespace fivepin::ports
