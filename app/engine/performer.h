#pragma once

#include <fivepin/message.h>
#include <fivepin/relative.h>

#include <QObject>

#include <array>
#include <map>
#include <optional>

namespace fivepin::engine {

/// Whatever holds a note down: one computer key, the pointer on the piano, one pad.
struct Finger {
    enum class Kind : std::uint8_t { ComputerKey, Piano, Pad };
    Kind kind;
    std::uint32_t index = 0;

    bool operator<(Finger other) const {
        return std::pair(kind, index) < std::pair(other.kind, other.index);
    }
};

/// Turns what a player does into messages. Every note, pedal and bend is ended on the channel and
/// at the pitch where it began, whatever has been changed since.
class Performer final : public QObject {
    Q_OBJECT

public:
    Channel channel() const { return channel_; }
    /// Held notes sound on; the pedal and the bend move to the new channel.
    void setChannel(Channel channel);

    /// A finger holds one note: the one it held before is released.
    void press(Finger finger, Note note, Value7 velocity) {
        press(finger, channel_, note, velocity);
    }
    void press(Finger finger, Channel channel, Note note, Value7 velocity);
    void setPressure(Finger finger, Value7 pressure);
    /// A note that two fingers hold ends with the second.
    void release(Finger finger);
    void releaseAll(Finger::Kind kind);
    /// Lets go of everything and sends nothing: for Panic, which silences the outputs itself.
    void forget();

    bool sustain() const { return sustain_; }
    void setSustain(bool down);
    void setBend(Value14 bend);
    void setController(Controller controller, Value7 value);
    /// A large turn takes several messages, and no step is lost.
    void stepController(Controller controller, Relative encoding, int steps);
    /// The last value set on the present channel.
    std::optional<Value7> controller(Controller controller) const;
    void setProgram(Program program);
    Program program() const { return programs_.at(channel_.index()); }

    /// The notes held on any channel, and for each the channel.
    std::vector<std::pair<Channel, Note>> heldNotes() const;

signals:
    void played(fivepin::Message message);
    void heldNotesChanged();
    void channelChanged();
    void sustainChanged(bool down);

private:
    struct Held {
        Channel channel;
        Note note;
        bool operator==(const Held& other) const = default;
    };

    bool isHeld(Held held) const;
    void sendSustain(bool down);

    Channel channel_ = Channel::fromIndex(0);
    std::map<Finger, Held> fingers_;
    bool sustain_ = false;
    Value14 bend_ = kBendCentre;
    std::array<Program, kChannelCount> programs_{};
    std::array<std::map<std::uint8_t, Value7>, kChannelCount> controllers_;
};

} // namespace fivepin::engine
