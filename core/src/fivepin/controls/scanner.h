#pragma once

#include "../relative.h"
#include "layout.h"
#include "quadrature.h"

namespace fivepin {
namespace controls {

enum class Drive : uint8_t { Open, PullUp, Low, High };

/// Reads the controls of a stored configuration in turn, a little at each poll(), with
/// multiplexers, matrices and banks. It reads the configuration where it lies, to spare RAM.
///
/// Io has these static functions, none of which may wait:
///     uint8_t load(uint16_t address);    bool read(Pin);    void drive(Pin, Drive);
///     void startConversion(Pin);         bool conversion(Reading&);
///     void setSampling(bool);            // of the interrupt that calls sample()
template <typename Io, Board Kind>
class Scanner {
public:
    /// Only while it is off. A configuration that does not fit this board is left unused.
    [[gnu::noinline]] void start(uint16_t address) {
        base_ = address;
        count_ = load(CountAt);
        bank_ = lastBank_ = encoders_ = rowElapsedMs_ = 0;
        if (!fits())
            return;
        for (uint8_t& byte : state_)
            byte = 0;
        for (uint8_t index = 0; index < kSelectPins; ++index)
            drive(Pin(load(SelectPinsAt + index)), Drive::Low);
        for (cursor_ = 0; cursor_ < count_; ++cursor_)
            setUpPins(record());
        mode_ = Mode::Priming;
    }

    /// Releases its notes and pedals first, so go on polling until it is off.
    void stop() {
        if (mode_ == Mode::Off || mode_ == Mode::Releasing)
            return;
        Io::setSampling(false);
        mode_ = Mode::Releasing;
        rewind();
    }

    bool isOff() const { return mode_ == Mode::Off && !sending_; }
    /// Whether poll() has more to do at once.
    bool isBusy() const { return sending_ || (mode_ != Mode::Off && cursor_ < count_); }
    uint8_t bank() const { return bank_; }

    /// Reads nothing while a message waits to be taken.
    [[gnu::noinline]] void poll(uint16_t micros) {
        if (mode_ == Mode::Off || sending_ || (cursor_ == count_ && !beginSweep(micros)))
            return;
        while (cursor_ < count_ && !sending_ && step(record())) {
            ++cursor_;
            row_ = 0;
            prepared_ = false;
        }
        if (cursor_ == count_ && mode_ != Mode::Running)
            endSweep();
    }

    /// The next message to send, if there is one. It stays until pop().
    bool peek(Message& message) {
        return sending_ = sending_ && target_.messageAt(part_, value_, message);
    }
    void pop() { ++part_; }

    /// For a timer's interrupt.
    [[gnu::always_inline]] void sample() {
        uint8_t* bytes = state_;
        for (uint8_t left = encoders_; left > 0; --left, bytes += kEncoderStateBytes) {
            Quadrature turn = fetch<Quadrature, kTurnBytes>(bytes + kTurnAt);
            turn.sample(Io::read(Pin(bytes[0])), Io::read(Pin(bytes[1])));
            keep<kTurnBytes>(bytes + kTurnAt, turn);
        }
    }

    static void drive(Pin pin, Drive how) {
        if (isFreeDigitalPin(Kind, pin))
            Io::drive(pin, how);
    }
    static void driveAll(Drive how) {
        for (uint8_t pin = 0; pin < digitalPinCount(Kind); ++pin)
            drive(Pin(pin), how);
    }

private:
    enum class Mode : uint8_t { Off, Priming, Running, Releasing };
    using Control = Record<Io>;

    // An encoder's state is its two pins, its value and its Quadrature.
    static constexpr uint8_t kValueAt = 2;
    static constexpr uint8_t kTurnAt = 4;
    static constexpr uint8_t kTurnBytes = 3;

    template <typename T, uint8_t Size = sizeof(T)>
    [[gnu::always_inline]] static T fetch(const uint8_t* bytes) {
        T value;
        __builtin_memcpy(static_cast<void*>(&value), bytes, Size);
        return value;
    }
    template <uint8_t Size, typename T>
    [[gnu::always_inline]] static void keep(uint8_t* bytes, const T& value) {
        __builtin_memcpy(bytes, &value, Size);
    }

    uint8_t load(int at) const { return Io::load(static_cast<uint16_t>(base_ + at)); }
    Control record() const {
        return {Io(), static_cast<uint16_t>(base_ + RecordsAt + cursor_ * RecordSize)};
    }
    Pin listed(const Control& matrix, int index) const {
        return Pin(load(matrix.pinList() + index));
    }
    static bool isPressed(Pin pin) { return pin < Pin(digitalPinCount(Kind)) && !Io::read(pin); }

    bool fits() {
        uint16_t bytes = 0;
        bool pinsFit = RecordsAt + uint16_t{count_} * RecordSize <= slotBytes(Kind);
        for (cursor_ = 0; pinsFit && cursor_ < count_; ++cursor_) {
            const Control control = record();
            const uint8_t second = control.byte(SecondAt);
            uint16_t size = kPlainStateBytes;
            if (control.input() == Input::Encoder) {
                size = kEncoderStateBytes;
                pinsFit =
                    isFreeDigitalPin(Kind, control.pin()) && isFreeDigitalPin(Kind, Pin(second));
            } else if (control.input() == Input::Matrix) {
                size = static_cast<uint16_t>(control.byte(FirstAt) * kRowStateBytes);
                pinsFit = size > 0 && second <= 8;
            } else if (control.input() == Input::Pot) {
                pinsFit = isAnalogPin(Kind, control.pin());
            }
            bytes = static_cast<uint16_t>(bytes + size);
        }
        return pinsFit && count_ > 0 && bytes <= stateBytes(Kind);
    }

    void setUpPins(const Control& control) {
        if (control.input() == Input::Matrix) {
            for (uint8_t column = 0; column < control.byte(SecondAt); ++column)
                drive(listed(control, control.byte(FirstAt) + column), Drive::PullUp);
        } else if (control.input() != Input::Pot) {
            drive(control.pin(), Drive::PullUp);
        }
        if (control.input() == Input::Encoder) {
            drive(Pin(control.byte(SecondAt)), Drive::PullUp);
            ++encoders_;
        }
    }

    void rewind() {
        cursor_ = row_ = encoderAt_ = 0;
        plainAt_ = stateBytes(Kind);
        prepared_ = false;
    }

    bool beginSweep(uint16_t micros) {
        for (elapsedMs_ = 0; static_cast<uint16_t>(micros - sweptAt_) >= 1000; ++elapsedMs_)
            sweptAt_ = static_cast<uint16_t>(sweptAt_ + 1000);
        // A contact with a capacitor on it would read as pressed until the pull-up has charged
        // that.
        constexpr uint8_t kChargingMs = 12;
        if (elapsedMs_ == 0 || (mode_ == Mode::Priming && ++rowElapsedMs_ < kChargingMs))
            return false;
        rewind();
        return true;
    }

    void endSweep() {
        if (mode_ == Mode::Releasing)
            driveAll(Drive::Open);
        mode_ = mode_ == Mode::Releasing ? Mode::Off : Mode::Running;
        Io::setSampling(mode_ == Mode::Running && encoders_ > 0);
    }

    /// Returns whether the control is done with for this sweep.
    bool step(const Control& control) {
        const Input input = control.input();
        if (input == Input::Encoder)
            return stepEncoder(control);
        if (input == Input::Matrix)
            return stepMatrix(control);
        const uint8_t channel = control.byte(SecondAt);
        // A multiplexer settles, and the converter works, until the next poll.
        if (!prepared_ && (input == Input::Pot || channel != kNoChannel)) {
            for (uint8_t index = 0; channel != kNoChannel && index < kSelectPins; ++index)
                drive(Pin(load(SelectPinsAt + index)),
                      (channel >> index & 1) != 0 ? Drive::High : Drive::Low);
            if (input == Input::Pot)
                Io::startConversion(control.pin());
            prepared_ = true;
            return false;
        }
        uint8_t* bytes = state_ + plainAt_ - kPlainStateBytes;
        if (input != Input::Pot)
            stepButton(control, bytes);
        else if (!stepPot(control, bytes))
            return false;
        plainAt_ = static_cast<uint8_t>(plainAt_ - kPlainStateBytes);
        return true;
    }

    void stepButton(const Control& control, uint8_t* bytes) {
        auto button = fetch<Button>(bytes);
        const bool changed = button.update(isPressed(control.pin()), elapsedMs_, load(DebounceAt));
        keep<sizeof button>(bytes, button);
        if (control.input() == Input::BankButton)
            lastBank_ = bank_;
        if (mode_ == Mode::Releasing)
            letGo(control, bytes[sizeof button], 0);
        else if (changed && control.input() == Input::Button)
            switchKey(control, button.isDown(), bytes[sizeof button], 0);
        else if (changed && button.isDown() && ++bank_ >= load(BanksAt))
            bank_ = 0;
    }

    bool stepPot(const Control& control, uint8_t* bytes) {
        Reading reading;
        if (!Io::conversion(reading))
            return false;
        Pot pot = mode_ == Mode::Running ? fetch<Pot>(bytes) : Pot(reading);
        const Reading before = pot.position();
        if (pot.update(reading, elapsedMs_, control.noise()) && control.worksIn(bank_)) {
            const Travel travel = control.travel();
            const Value14 value =
                travel.valueAt(pot.position(), control.lowest(), control.highest());
            if (value != travel.valueAt(before, control.lowest(), control.highest()))
                send(control.target(), value);
        }
        // A wheel that leaves with its bank could not come back to the centre.
        if (lastBank_ != bank_ && control.worksIn(lastBank_) && !control.worksIn(bank_) &&
            control.travel().hasCentre)
            send(control.target(), kBendCentre);
        keep<sizeof pot>(bytes, pot);
        return true;
    }

    bool stepEncoder(const Control& control) {
        uint8_t* bytes = state_ + encoderAt_;
        encoderAt_ = static_cast<uint8_t>(encoderAt_ + kEncoderStateBytes);
        if (mode_ == Mode::Priming) {
            bytes[0] = control.byte(FirstAt);
            bytes[1] = control.byte(SecondAt);
            keep<2>(bytes + kValueAt, control.amount());
            keep<kTurnBytes>(bytes + kTurnAt,
                             Quadrature(Io::read(Pin(bytes[0])), Io::read(Pin(bytes[1]))));
        }
        if (mode_ != Mode::Running)
            return true;
        const uint8_t encoding = control.encoding();
        const auto most = static_cast<int8_t>(encoding != 0 ? control.amount() : kMaxRelativeSteps);
        const uint8_t pulses = control.pulses();
        Io::setSampling(false);
        Quadrature turn = fetch<Quadrature, kTurnBytes>(bytes + kTurnAt);
        const int8_t taken = turn.take(pulses, most);
        keep<kTurnBytes>(bytes + kTurnAt, turn);
        Io::setSampling(true);
        if (taken != 0 && control.worksIn(bank_))
            sendSteps(control, static_cast<int8_t>(control.inverts() ? -taken : taken),
                      bytes + kValueAt);
        return true;
    }

    void sendSteps(const Control& control, int8_t steps, uint8_t* valueBytes) {
        if (control.encoding() != 0) {
            const auto encoding = static_cast<Relative>(control.encoding() - 1);
            return send(control.target(), Value14(encodeRelative(encoding, steps).value()));
        }
        const auto before = fetch<Value14>(valueBytes);
        const int32_t wanted = int32_t{before.value()} + steps;
        const Value14 value = wanted < control.lowest().value()    ? control.lowest()
                              : wanted > control.highest().value() ? control.highest()
                                                                   : Value14(wanted);
        keep<sizeof value>(valueBytes, value);
        if (value != before)
            send(control.target(), value);
    }

    /// A row is pulled low at one poll and read at the next. The others float, so no keys can short
    /// two of them.
    bool stepMatrix(const Control& control) {
        if (prepared_ && finishRow(control)) {
            drive(listed(control, row_), Drive::Open);
            plainAt_ = static_cast<uint8_t>(plainAt_ - kRowStateBytes);
            prepared_ = false;
            if (++row_ == control.byte(FirstAt))
                return true;
        }
        if (!prepared_) {
            drive(listed(control, row_), Drive::Low);
            prepared_ = true;
            rowElapsedMs_ = elapsedMs_;
        }
        return false;
    }

    /// Returns false if a key has changed, since there may be more.
    bool finishRow(const Control& control) {
        const uint8_t rows = control.byte(FirstAt);
        const uint8_t columns = control.byte(SecondAt);
        const auto firstKey = static_cast<uint8_t>(row_ * columns);
        uint8_t* bytes = state_ + plainAt_ - kRowStateBytes;
        uint8_t& on = bytes[sizeof(ButtonRow)];
        if (mode_ == Mode::Releasing)
            return !letGo(control, on, firstKey);
        uint8_t down = 0;
        const int list = control.pinList() + rows;
        for (uint8_t column = columns; column-- > 0;)
            down = static_cast<uint8_t>(down << 1 | (isPressed(Pin(load(list + column))) ? 1 : 0));
        auto keys = fetch<ButtonRow>(bytes);
        const uint8_t column = keys.update(down, rowElapsedMs_, load(DebounceAt));
        keep<sizeof keys>(bytes, keys);
        rowElapsedMs_ = 0;
        if (column != ButtonRow::kNone)
            switchKey(control, keys.isDown(column), on, firstKey, column);
        return column == ButtonRow::kNone;
    }

    /// A release goes out whatever the bank is by then, since `on` remembers the press.
    void switchKey(const Control& control, bool down, uint8_t& on, uint8_t firstKey,
                   uint8_t column = 0) {
        const bool isOn = (on >> column & 1) != 0;
        if (down ? !control.worksIn(bank_) : !isOn || control.toggles())
            return;
        Target target = control.target();
        const bool isTrigger =
            target.kind == Target::Kind::Program || target.kind == Target::Kind::RealTime;
        target.number = Value14(target.number.value() + firstKey + column);
        if (isTrigger)
            return send(target, target.number);
        on ^= static_cast<uint8_t>(1 << column);
        send(target, isOn != control.inverts() ? control.lowest() : control.highest());
    }

    /// Turns off one key that is on, and returns whether there was any.
    bool letGo(const Control& control, uint8_t& on, uint8_t firstKey) {
        if (on == 0)
            return false;
        Target target = control.target();
        target.number = Value14(target.number.value() + firstKey + __builtin_ctz(on));
        on &= static_cast<uint8_t>(on - 1);
        send(target, control.inverts() ? control.highest() : control.lowest());
        return true;
    }

    void send(const Target& target, Value14 value) {
        target_ = target;
        value_ = value;
        part_ = 0;
        sending_ = true;
    }

    uint8_t state_[stateBytes(Kind)] =
        {}; ///< The encoders' from the start, the others' from the end.
    uint16_t base_ = 0;
    uint8_t count_ = 0;
    uint8_t encoders_ = 0;
    uint8_t bank_ = 0;
    uint8_t lastBank_ = 0; ///< That of the sweep before.
    Mode mode_ = Mode::Off;

    uint8_t cursor_ = 0;
    uint8_t row_ = 0;
    uint8_t encoderAt_ = 0;
    uint8_t plainAt_ = 0;
    bool prepared_ = false;
    uint16_t sweptAt_ = 0;
    uint8_t elapsedMs_ = 0;
    uint8_t rowElapsedMs_ = 0;

    Target target_ = {};
    Value14 value_;
    uint8_t part_ = 0;
    bool sending_ = false;
};

} // namespace controls
} // namespace fivepin
