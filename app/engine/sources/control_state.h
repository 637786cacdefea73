#pragma once

#include "keyboard.h"
#include "mapping/rules/mapper.h"
#include "mapping/value_reader.h"

#include <deque>
#include <set>

namespace fivepin::engine {

/// The controls of a mapping, without their looks: what each one sends, and where it stands. A
/// value belongs to its address, so controls that send the same move together, and those that
/// follow the keyboard's channel have a value on each.
class ControlState final : public QObject {
    Q_OBJECT

public:
    using Clock = std::chrono::steady_clock;

    explicit ControlState(Keyboard& keyboard);

    const mapping::Mapping& mapping() const { return mapping_; }
    /// Lets go of every button, and of the notes and pedals that no toggle can turn off any more.
    void setMapping(mapping::Mapping mapping);
    Channel channel() const { return channel_; }

    mapping::ValueEncoder encoder(mapping::Place place) const;
    mapping::Level level(mapping::Place place) const;
    /// The last that was sent or has come in, on any control or none.
    std::optional<mapping::Level> known(mapping::Address address) const;
    /// Where its hardware stands, while pickup waits for that to reach the level.
    std::optional<mapping::Level> withheld(mapping::Place place) const;
    /// For a button, toggle or pad.
    bool isOn(std::size_t control) const;

    /// Sends the level, if it is another one.
    void set(mapping::Place place, mapping::Level level);
    void turn(std::size_t control, int steps, Clock::time_point now = Clock::now());
    /// Only a pad uses the velocity.
    void press(std::size_t control, Value7 velocity = Value7(127));
    void setPressure(std::size_t control, Value7 pressure);
    void release(std::size_t control);
    void releaseAll();
    /// For Panic, which silences the outputs itself.
    void forget();

    /// Takes the values that have come in, and sends nothing.
    void follow(const mapping::Levels& levels, Clock::time_point now = Clock::now());
    void followPickup(const mapping::Activity& activity);

    /// The mapping with the present values under this name.
    mapping::Mapping withSnapshot(const QString& name) const;
    void recall(const QString& snapshot);
    void resendAll();

signals:
    void played(const std::vector<fivepin::midi::Event>& messages);
    void levelsChanged();
    void channelChanged();

private:
    struct Echo {
        mapping::Address address;
        mapping::Level level;
        Clock::time_point sent;
    };

    bool hasValue(mapping::Place place) const;
    void send(const mapping::ValueEncoder& encoder, mapping::Level level);
    void hear(const midi::Event& event);
    void endLatches(const mapping::Mapping& next, Channel nextChannel);

    Keyboard& keyboard_;
    mapping::Mapping mapping_;
    Channel channel_;
    mapping::ValueReader reader_;
    mapping::Levels levels_;
    std::map<mapping::Address, std::optional<mapping::Level>> withheld_;
    /// What each button that is down will send when it is let go.
    std::map<std::size_t, std::vector<midi::Event>> down_;
    std::set<mapping::Address> latched_; ///< The notes and pedals that a control has put down.
    std::deque<Echo> echoes_;            ///< What a device may yet send back.
    Clock::time_point turnedAt_;
};

} // namespace fivepin::engine
