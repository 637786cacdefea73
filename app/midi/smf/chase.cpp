#include "chase.h"

#include "midi/controllers.h"
#include "midi/sysex/sysex.h"

namespace fivepin::midi {
namespace {

/// What a General MIDI device starts with.
Value7 usualValue(int controller) {
    const bool centred =
        controller == 8 || controller == 10 || (controller >= 70 && controller <= 79);
    return Value7(controller == 7    ? 100
                  : controller == 11 ? 127
                  : controller == 91 ? 40
                  : centred          ? 64
                                     : 0);
}

/// Nothing for a parameter whose usual value is not known.
std::optional<Value14> usualValue(std::pair<bool, int> parameter) {
    if (!parameter.first || parameter.second > rpn::kCoarseTuning.value())
        return std::nullopt;
    return parameter.second == rpn::kBendRange.value() ? join(Value7(2), Value7()) : kBendCentre;
}

} // namespace

/// Of one channel.
class Chase::Difference {
public:
    Difference(Channel channel, const Part& wanted, const Part& present, bool trusted)
        : channel_(channel), wanted_(wanted), present_(present), trusted_(trusted) {}

    std::vector<Message> messages() {
        addProgram();
        std::map<int, Value7> all = wanted_.controllers;
        for (const auto& [number, value] : present_.controllers)
            all.emplace(number, usualValue(number));
        for (const auto& [number, value] : all) {
            const auto known = present_.controllers.find(number);
            const bool agrees = known != present_.controllers.end() && known->second == value;
            // A coarse half clears the fine one.
            if (!trusted_ || !agrees || (number >= 32 && number < 64 && sent_[number - 32]))
                control(Controller(number), value);
        }
        addParameters();
        if (differs(&Part::bend))
            out_.push_back(Message::pitchBend(channel_, wanted_.bend.value_or(kBendCentre)));
        if (differs(&Part::pressure))
            out_.push_back(Message::channelPressure(channel_, wanted_.pressure.value_or(Value7())));
        return std::move(out_);
    }

private:
    template <typename T>
    bool differs(std::optional<T> Part::*field) const {
        return wanted_.*field != present_.*field || (!trusted_ && wanted_.*field);
    }

    void control(Controller controller, Value7 value) {
        out_.push_back(Message::controlChange(channel_, controller, value));
        sent_.set(controller.value());
    }

    void addProgram() {
        if (!differs(&Part::program) && wanted_.programsBank == present_.programsBank)
            return;
        std::map<int, Value7> bank = wanted_.programsBank;
        for (const auto& [number, value] : present_.programsBank)
            bank.emplace(number, Value7());
        for (const auto& [number, value] : bank)
            control(Controller(number), value);
        out_.push_back(Message::programChange(channel_, wanted_.program.value_or(Program())));
    }

    void choose(std::pair<bool, int> parameter) {
        control(parameter.first ? cc::kRpn : cc::kNrpn, msb(Value14(parameter.second)));
        control(parameter.first ? cc::kRpnFine : cc::kNrpnFine, lsb(Value14(parameter.second)));
    }

    void addParameters() {
        auto all = wanted_.parameters;
        for (const auto& [parameter, value] : present_.parameters) {
            if (const auto usual = usualValue(parameter))
                all.emplace(parameter, *usual);
        }
        const bool resends = !all.empty() && (!trusted_ || all != present_.parameters);
        for (const auto& [parameter, value] : resends ? all : decltype(all)()) {
            choose(parameter);
            control(cc::kDataEntry, msb(value));
            control(cc::kDataEntryFine, lsb(value));
        }
        if (resends || differs(&Part::chosen))
            choose(wanted_.chosen.value_or(std::pair(true, Parameter::kNull.value())));
    }

    Channel channel_;
    const Part& wanted_;
    const Part& present_;
    bool trusted_;
    std::bitset<128> sent_;
    std::vector<Message> out_;
};

Chase Chase::before(const Song& song, std::size_t index,
                    const std::function<bool(TrackIndex)>& includes) {
    Chase chase;
    for (std::size_t at = 0; at < index; ++at) {
        const Song::Item& item = song.items[at];
        if (includes && !includes(item.track))
            continue;
        if (item.kind == EventKind::SysEx ||
            (item.hasChannel() && item.message.type() >= Type::ControlChange))
            chase.observe(song.event(at));
    }
    return chase;
}

void Chase::observe(const Event& event) {
    constexpr qsizetype kMostSysExBytes = 4096;
    if (event.kind == EventKind::SysEx) {
        if (sysex::isReset(event.bytes()))
            *this = {};
        if ((sysExBytes_ += event.data.size()) <= kMostSysExBytes)
            sysEx_.push_back(event.data);
    }
    const Message message = event.message;
    if (!event.hasChannel() || message.type() < Type::ControlChange)
        return;
    Part& part = parts_[message.channel().index()];
    if (message.type() == Type::ControlChange) {
        part.observeControl(message);
    } else if (message.type() == Type::ProgramChange) {
        part.program = message.program();
        for (const Controller half : {cc::kBank, cc::kBankFine}) {
            if (const auto bank = part.controllers.extract(half.value()); !bank.empty())
                part.programsBank[half.value()] = bank.mapped();
        }
    } else if (message.type() == Type::PitchBend) {
        part.bend =
            message.value14() == kBendCentre ? std::nullopt : std::optional(message.value14());
    } else {
        part.pressure = message.value() == Value7() ? std::nullopt : std::optional(message.value());
    }
}

void Chase::Part::observeControl(Message message) {
    constexpr Controller kPortamentoControl{84}; // It belongs to the next note alone.
    const Controller controller = message.controller();
    if (const auto parameter = reader.read(message)) {
        chosen = {parameter->registered, parameter->number.value()};
        if (parameter->hasValue)
            parameters[*chosen] = parameter->value;
        if (parameter->number == Parameter::kNull)
            chosen.reset();
    } else if (controller.value() == static_cast<int>(ChannelMode::ResetAllControllers)) {
        for (const int number : {1, 11, 64, 65, 66, 67, 69})
            controllers.erase(number);
        bend.reset();
        pressure.reset();
        chosen.reset();
        reader.deselect();
    } else if (!message.isChannelMode() && !cc::entersData(controller) &&
               !cc::choosesParameter(controller) && controller != kPortamentoControl) {
        controllers[controller.value()] = message.value();
    }
}

std::vector<Event> Chase::from(const Chase& present, bool trusted) const {
    constexpr std::chrono::milliseconds kResetTime{100};
    std::vector<Event> events;
    Timestamp time{};
    const auto add = [&](Event event) {
        event.time = std::exchange(time, time + std::ssize(event.bytes()) * kDinByteTime);
        events.push_back(std::move(event));
    };
    Chase device = present;
    for (const QByteArray& message : sysEx_ != present.sysEx_ ? sysEx_ : decltype(sysEx_)()) {
        add(Event::of(EventKind::SysEx, message));
        device.observe(events.back());
        if (sysex::isReset(bytesOf(message)))
            time += kResetTime;
    }
    Chase wanted = *this;
    for (int index = 0; index < kChannelCount; ++index) {
        for (const Message message : Difference(Channel::fromIndex(index), wanted.parts_[index],
                                                device.parts_[index], trusted)
                                         .messages())
            add(Event::of(message));
    }
    return events;
}

} // namespace fivepin::midi
