#pragma once

#include "control_check.h"
#include "half_order_check.h"
#include "line_checks.h"
#include "midi/copy_finder.h"
#include "midi/device/device.h"
#include "midi/state/stream_state.h"
#include "text_check.h"

#include <set>

namespace fivepin::monitor {

/// Examines decoded events as they come. docs/findings.md states each rule.
class Diagnostics {
public:
    static constexpr std::chrono::seconds kLongestNote{20};

    void examine(const midi::Event& event, EventNumber number,
                 const midi::Device* device = nullptr);
    /// Reports the notes that are held too long at `now`, or without it all that are held, since
    /// the traffic has ended. A note that is released after all is no longer reported. A note that
    /// is held on several ports is reported once. Returns whether any note is held.
    bool checkNotes(const midi::Decoder& decoder, std::optional<midi::Timestamp> now);
    /// For a port with no cable, which can neither fill one nor send anything back.
    void exempt(midi::PortId port) { exempt_.insert(port); }
    /// The events are a MIDI file's, so there is no control, clock or sketch to find fault with.
    void expectSong() { isSong_ = true; }
    /// Drops what was found of a port's controls, whose meaning has changed.
    void forgetControls(midi::PortId port);
    void clear();

    const Findings& findings() const { return findings_; }

private:
    struct StreamChecks {
        ControlCheck controls;
        HalfOrderCheck halfOrder;
        TextCheck text;
        LoadCheck load;
        ClockCheck clock;
        /// For the last Note On of each key, by channel and note: the event that it is a copy of.
        std::map<std::pair<int, int>, EventNumber> originals;
    };

    void examineChecksum(const midi::Event& event, EventNumber number);
    EventNumber originalOf(const Finding& stuck);

    Findings findings_;
    std::map<midi::StreamId, StreamChecks> streams_;
    LoopCheck loops_;
    midi::CopyFinder noteCopies_;
    std::set<midi::PortId> exempt_;
    QByteArray lastBadSysExIn_; ///< Its copies on the outputs make no further findings.
    bool isSong_ = false;
};

} // namespace fivepin::monitor
