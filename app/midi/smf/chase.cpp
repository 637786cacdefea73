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

bool hasController(const std::vector<Message>& messages, Controller controller) {
    return std::ranges::any_of(messages, [&](Message message) {
        return message.type() == Type::ControlChange && message.controller() == controller;
    });
}

} // namespace

/// Of one channel.
class Chase::Difference {
public:
    Difference(Channel channel, const Part& wanted, const Part& present, bool trusted)
        : channel_(channel), wanted_(wanted), present_(present), trusted_(trusted) {}

    void addTo(Steps& all) {
        addProgram();
        addControllers();
        if (differs(wanted_.mono.messages, present_.mono.messages))
            steps_.emplace(wanted_.mono.order,
                           wanted_.mono.messages.empty()
                               ? std::vector{Message::channelMode(channel_, ChannelMode::PolyOn)}
                               : wanted_.mono.messages);
        steps_.emplace(std::numeric_limits<qint64>::max(), lastMessages(addParameters()));
        for (const auto& [order, step] : steps_) {
            for (const Message message : step)
                all.emplace(order, Event::of(message));
        }
    }

private:
    std::vector<Message> lastMessages(bool hasSelected) const {
        std::vector<Message> out;
        const std::vector<Message>& selection = wanted_.selection.messages;
        if (hasSelected ? selection.empty() || selection != lastSelection_
                        : differs(selection, present_.selection.messages))
            std::ranges::copy(selection.empty() ? selectionOf({true, Parameter::kNull.value()})
                                                : selection,
                              std::back_inserter(out));
        if (wanted_.bend != present_.bend || (!trusted_ && wanted_.bend))
            out.push_back(Message::pitchBend(channel_, wanted_.bend.value_or(kBendCentre)));
        if (wanted_.pressure != present_.pressure || (!trusted_ && wanted_.pressure))
            out.push_back(Message::channelPressure(channel_, wanted_.pressure.value_or(Value7())));
        return out;
    }

    bool differs(const std::vector<Message>& wanted, const std::vector<Message>& present) const {
        return wanted != present || (!trusted_ && !wanted.empty());
    }
    Message control(Controller controller, Value7 value) const {
        return Message::controlChange(channel_, controller, value);
    }
    std::vector<Message> selectionOf(ParameterKey key) const {
        return {control(key.first ? cc::kRpn : cc::kNrpn, msb(Value14(key.second))),
                control(key.first ? cc::kRpnFine : cc::kNrpnFine, lsb(Value14(key.second)))};
    }

    /// Controllers that only the device has been sent go back to their usual values first.
    void add(const Setting& wanted, const Setting& present) {
        if (!differs(wanted.messages, present.messages))
            return;
        std::vector<Message> step;
        for (const Message message : present.messages) {
            if (message.type() != Type::ControlChange ||
                hasController(wanted.messages, message.controller()))
                continue;
            if (const Value7 usual = usualValue(message.controller().value());
                !trusted_ || message.value() != usual)
                step.push_back(control(message.controller(), usual));
        }
        std::ranges::copy(wanted.messages, std::back_inserter(step));
        steps_.emplace(wanted.order, std::move(step));
    }

    void addProgram() {
        Setting program = wanted_.program;
        if (program.messages.empty() && !present_.program.messages.empty())
            program.messages = {Message::programChange(channel_, Program())};
        add(program, present_.program);
    }

    void addControllers() {
        std::map<int, Setting> all = wanted_.controllers;
        for (const auto& entry : present_.controllers)
            all.emplace(entry.first, Setting());
        for (const auto& [number, setting] : all) {
            const auto known = present_.controllers.find(number);
            // A program that is sent again takes the place of a bank that was waiting for the next.
            const bool isLost = number == cc::kBank.value() &&
                                differs(wanted_.program.messages, present_.program.messages) &&
                                !setting.messages.empty();
            add(setting, known == present_.controllers.end() || isLost ? Setting() : known->second);
        }
    }

    /// Returns whether any is sent.
    bool addParameters() {
        std::map<ParameterKey, ParameterSetting> all = wanted_.parameters;
        for (const auto& [key, setting] : present_.parameters) {
            if (const auto usual = usualValue(key))
                all.emplace(key, ParameterSetting{selectionOf(key),
                                                  {{control(cc::kDataEntry, msb(*usual)),
                                                    control(cc::kDataEntryFine, lsb(*usual))}}});
        }
        const auto agrees = [&](const auto& entry) {
            const auto known = present_.parameters.find(entry.first);
            return known != present_.parameters.end() &&
                   !differs(entry.second.value.messages, known->second.value.messages);
        };
        if (std::ranges::all_of(all, agrees))
            return false;
        qint64 latest = -1;
        for (const auto& [key, setting] : all) {
            std::vector<Message>& step =
                steps_.emplace(setting.value.order, setting.selection)->second;
            std::ranges::copy(setting.value.messages, std::back_inserter(step));
            if (std::exchange(latest, std::max(latest, setting.value.order)) <= setting.value.order)
                lastSelection_ = setting.selection;
        }
        return true;
    }

    Channel channel_;
    const Part& wanted_;
    const Part& present_;
    bool trusted_;
    std::multimap<qint64, std::vector<Message>> steps_; ///< By order.
    std::vector<Message> lastSelection_;
};

void Chase::Setting::put(Message message, qint64 newOrder) {
    std::erase_if(messages, [&](Message earlier) {
        return earlier.type() == message.type() && (message.type() == Type::ProgramChange ||
                                                    earlier.controller() == message.controller());
    });
    messages.push_back(message);
    order = newOrder;
}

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
        if ((sysExBytes_ += event.data.size()) <= kMostSysExBytes) {
            sysEx_.push_back(event.data);
            sysExOrders_.push_back(++order_);
        }
    }
    const Message message = event.message;
    if (!event.hasChannel() || message.type() < Type::ControlChange)
        return;
    Part& part = parts_[message.channel().index()];
    if (message.type() == Type::ControlChange) {
        part.observeControl(message, ++order_);
    } else if (message.type() == Type::ProgramChange) {
        part.observeProgram(message, ++order_);
    } else if (message.type() == Type::PitchBend) {
        part.bend =
            message.value14() == kBendCentre ? std::nullopt : std::optional(message.value14());
    } else {
        part.pressure = message.value() == Value7() ? std::nullopt : std::optional(message.value());
    }
}

void Chase::Part::observeProgram(Message message, qint64 order) {
    if (const auto bank = controllers.extract(cc::kBank.value()); !bank.empty()) {
        for (const Message half : bank.mapped().messages)
            program.put(half, order);
    }
    program.put(message, order);
}

void Chase::Part::observeValue(Message message, const Parameter& parameter, qint64 order) {
    ParameterSetting& setting = parameters[{parameter.registered, parameter.number.value()}];
    setting.selection = selection.messages;
    if (parameter.action == Parameter::Action::Set)
        return setting.value.put(message, order);
    // An increment is repeated as the value that it led to.
    setting.value.put(
        Message::controlChange(message.channel(), cc::kDataEntry, msb(parameter.value)), order);
    if (parameter.hasFine)
        setting.value.put(
            Message::controlChange(message.channel(), cc::kDataEntryFine, lsb(parameter.value)),
            order);
}

void Chase::Part::observeControl(Message message, qint64 order) {
    const Controller controller = message.controller();
    const std::optional<Parameter> parameter = reader.read(message);
    if (cc::choosesParameter(controller)) {
        const bool registered = controller.value() >= cc::kRpnFine.value();
        Setting& halves = selections.at(registered ? 1 : 0);
        halves.put(message, order);
        selection = parameter && parameter->number == Parameter::kNull ? Setting() : halves;
    } else if (parameter && parameter->hasValue) {
        observeValue(message, *parameter, order);
    } else if (controller.value() == static_cast<int>(ChannelMode::ResetAllControllers)) {
        for (const int number : {1, 11, 64, 65, 66, 67, 69})
            controllers.erase(number);
        bend.reset();
        pressure.reset();
        selection = {};
        selections = {};
        reader.deselect();
    } else if (controller.value() == static_cast<int>(ChannelMode::MonoOn)) {
        mono.put(message, order);
    } else if (controller.value() == static_cast<int>(ChannelMode::PolyOn)) {
        mono = {};
    } else if (!message.isChannelMode() && !cc::entersData(controller) &&
               controller != cc::kPortamentoControl &&
               controller != cc::kVelocityPrefix) { // Those two belong to the next note alone.
        controllers[(cc::isFine(controller) ? cc::coarseOf(controller) : controller).value()].put(
            message, order);
    }
}

std::vector<Event> Chase::from(const Chase& present, bool trusted) const {
    constexpr std::chrono::milliseconds kResetTime{100};
    Steps steps;
    Chase device = present;
    const std::size_t sysExCount = sysEx_ == present.sysEx_ ? 0 : sysEx_.size();
    for (std::size_t index = 0; index < sysExCount; ++index) {
        const Event message = Event::of(EventKind::SysEx, sysEx_[index]);
        steps.emplace(sysExOrders_[index], message);
        device.observe(message);
    }
    Chase wanted = *this;
    for (int index = 0; index < kChannelCount; ++index)
        Difference(Channel::fromIndex(index), wanted.parts_[index], device.parts_[index], trusted)
            .addTo(steps);

    std::vector<Event> events;
    Timestamp time{};
    for (auto& [order, event] : steps) {
        event.time = std::exchange(time, time + std::ssize(event.bytes()) * kDinByteTime);
        if (event.kind == EventKind::SysEx && sysex::isReset(event.bytes()))
            time += kResetTime;
        events.push_back(std::move(event));
    }
    return events;
}

} // namespace fivepin::midi
