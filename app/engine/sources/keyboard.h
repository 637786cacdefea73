#pragma once

#include "midi/device/description.h"

#include <QObject>

#include <map>
#include <optional>
#include <set>

namespace fivepin::engine {

/// Whatever holds a note down: one computer key, a pointer on the piano, or Hold.
struct NoteHolder {
    enum class Kind : std::uint8_t { ComputerKey, Piano, Hold };
    Kind kind;
    std::uint32_t index = 0;

    bool operator<(NoteHolder other) const {
        return std::pair(kind, index) < std::pair(other.kind, other.index);
    }
};

/// The numbers are their controllers.
enum class Pedal : std::uint8_t { Sustain = 64, Sostenuto = 66, Soft = 67 };

/// The state of the piano, the computer's keys, the pedals and the wheels. Every note, pedal and
/// bend is ended on the channel and at the pitch where it began, whatever has been changed since.
class Keyboard final : public QObject {
    Q_OBJECT

public:
    Channel channel() const { return channel_; }
    /// Held notes sound on; the pedal and the bend move to the new channel.
    void setChannel(Channel channel);

    int transposition() const { return transposition_; }
    void setTransposition(int semitones) { transposition_ = semitones; }
    bool isHolding() const { return holding_; }
    /// While it is on, a key sounds until it is struck again. Turning it off ends them all.
    void setHold(bool on);

    /// A holder has one note: the one it had before is released. A key that is transposed out of
    /// range is silent.
    void press(NoteHolder holder, Note key, Value7 velocity);

    /// A note that two holders have ends with the second.
    void release(NoteHolder holder);
    void releaseAll(NoteHolder::Kind kind);
    /// Forgets all that is held, for Panic. Panic does not lift the soft pedal, so that alone is
    /// sent.
    void forget();

    bool isDown(Pedal pedal) const { return pedals_.contains(pedal); }
    void setPedal(Pedal pedal, bool down);
    void setBend(Value14 bend);
    void setController(Controller controller, Value7 value);
    /// `commands` are what else chooses its bank. With a port, all goes there and not along the
    /// routes.
    void setPatch(const midi::Patch& patch, const std::vector<midi::Event>& commands,
                  const QString& port);

    /// The notes held on any channel, and for each the channel.
    std::vector<std::pair<Channel, Note>> heldNotes() const;

signals:
    void played(fivepin::Message message);
    void patchChosen(const std::vector<fivepin::midi::Event>& messages, const QString& port);
    void heldNotesChanged();
    void channelChanged();
    /// A pedal or Hold has gone down or up.
    void pedalsChanged();

private:
    struct Held {
        Channel channel;
        Note note;
        bool operator==(const Held& other) const = default;
    };

    void strike(NoteHolder holder, Held held, Value7 velocity);
    bool isHeld(Held held) const;
    void sendPedal(Pedal pedal, bool down);

    Channel channel_ = Channel::fromIndex(0);
    std::map<NoteHolder, Held> holders_;
    std::set<Pedal> pedals_;
    int transposition_ = 0;
    bool holding_ = false;
    Value14 bend_ = kBendCentre;
};

} // namespace fivepin::engine
