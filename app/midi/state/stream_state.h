#pragma once

#include "channel_state.h"
#include "clock_meter.h"
#include "quarter_frames.h"
#include "rhythm_parts.h"

namespace fivepin::midi {

/// What a receiver of one stream knows.
class StreamState {
public:
    /// Each with its index.
    using Channels = std::array<std::pair<int, ChannelState>, kChannelCount>;

    StreamState() { resetChannels(); }

    Context read(const Event& event, EventNumber number);
    /// Keeps what was set up: programs, bend ranges and zones.
    void forgetPlaying();

    const Channels& channels() const { return channels_; }
    const ClockMeter& clock() const { return clock_; }
    const std::optional<TimeCode>& timeCode() const { return timeCode_; }
    const std::optional<Value14>& songPosition() const { return songPosition_; }

private:
    ChannelState& channel(int index) { return channels_.at(index).second; }
    void resetChannels();
    Context readSystem(const Event& event);
    Context readChannel(const Event& event, EventNumber number);
    void apply(const sysex::ModuleSetting& setting);
    void updateSound(int index, ChannelState& state) const;
    void apply(Channel on, const Parameter& parameter);
    void setZone(bool lower, int members);
    MpeRole roleOf(int index) const;

    Channels channels_;
    RhythmParts rhythm_;
    int lowerMembers_ = 0;
    int upperMembers_ = 0;
    ClockMeter clock_;
    QuarterFrames quarterFrames_;
    std::optional<TimeCode> timeCode_;
    std::optional<Value14> songPosition_;
};

/// Gives each event its Context, keeping the ports and directions apart.
class Decoder {
public:
    using Streams = std::map<StreamId, StreamState>;

    /// Returns the event's number.
    EventNumber read(Event& event) {
        event.context = streams_[event.stream()].read(event, next_);
        return next_++;
    }
    /// For reading a port's events again, after forget().
    void readAgain(Event& event, EventNumber number) {
        event.context = streams_[event.stream()].read(event, number);
    }
    void forget(PortId port) {
        std::erase_if(streams_, [&](const auto& entry) { return entry.first.port == port; });
    }
    void forgetPlaying() {
        for (auto& [id, stream] : streams_)
            stream.forgetPlaying();
    }

    const Streams& streams() const { return streams_; }

private:
    Streams streams_;
    EventNumber next_ = 0;
};

} // namespace fivepin::midi
