#include "image.h"
#include "image_parts.h"
#include "mapping/value_encoder.h"
#include "midi/text.h"

namespace fivepin::mapping {
namespace {

using namespace controls;

struct ImageMemory {
    const QByteArray* bytes;
    std::uint8_t load(qsizetype address) const {
        return address < bytes->size() ? static_cast<std::uint8_t>(bytes->at(address)) : 0;
    }
};
using StoredRecord = Record<ImageMemory>;

PinNames pinsOf(const StoredRecord& record, link::Board board) {
    const std::uint8_t second = record.byte(SecondAt);
    PinNames pins;
    if (record.input() == Input::Matrix) {
        for (int index = 0; index < record.byte(FirstAt) + second; ++index)
            pins.push_back(PinName::of(Pin(record.memory.load(record.pinList() + index)), board));
        return pins;
    }
    pins.push_back(PinName::of(record.pin(), board));
    if (record.input() == Input::Encoder)
        pins.push_back(PinName::of(Pin(second), board));
    else if (second != kNoChannel)
        pins.front().channel = second;
    return pins;
}

MessageSpec specOf(const StoredRecord& record) {
    const Target target = record.target();
    const auto* sendable = std::ranges::find(kSendable, target.kind, &Sendable::kind);
    if (sendable == kSendable.end())
        throw Error(Text::tr("The board's configuration is from a later Fivepin."));
    MessageSpec send{.type = sendable->type, .bits = sendable->bits, .invert = record.inverts()};
    if (sendable->type == MessageType::Transport) {
        const auto action = static_cast<Action>(target.number.value());
        send.action = action == Action::Continue || action == Action::Stop ? action : Action::Start;
        return send;
    }
    send.channel = target.channel;
    const bool isKey = record.input() == Input::Button || record.input() == Input::Matrix;
    if (isNumbered(sendable->type) || (sendable->type == MessageType::Program && isKey))
        send.number = target.number;
    if (record.lowest() != (isKey && !send.invert ? ValueEncoder(send, {}).rest() : Level()))
        send.min = record.lowest();
    if (record.highest() != fullRange(sendable->type, send.bits, {}).high)
        send.max = record.highest();
    return send;
}

/// `label` begins with the number of the control's kind, or is empty.
Control controlOf(const StoredRecord& record, const QString& label, link::Board board) {
    const auto is = [&](ControlKind kind) {
        return label.startsWith(QString::number(static_cast<int>(kind)));
    };
    Control control{.label = label.mid(1), .axes = {{specOf(record)}}};
    Axis& axis = control.axes.front();
    axis.wiring.pins = pinsOf(record, board);
    if (record.input() == Input::Pot) {
        control.kind = is(ControlKind::Knob) ? ControlKind::Knob : ControlKind::Fader;
        axis.wiring.low = record.travel().low;
        axis.wiring.high = record.travel().high;
        axis.wiring.noise = record.noise();
    } else if (record.input() == Input::Encoder) {
        control.kind = ControlKind::Encoder;
        axis.wiring.pulses = record.pulses() == 1 || record.pulses() == 2 ? record.pulses() : 4;
        if (record.encoding() != 0) {
            axis.send.encoding = static_cast<Relative>((record.encoding() - 1) % 3);
            axis.send.maxStep = record.amount();
        } else if (axis.startLevel(control.kind).value() != record.amount()) {
            axis.initial = Level(record.amount());
        }
    } else {
        control.kind = record.toggles()       ? ControlKind::Toggle
                       : is(ControlKind::Pad) ? ControlKind::Pad
                                              : ControlKind::Button;
        axis.wiring.rows = record.input() == Input::Matrix ? record.byte(FirstAt) : 0;
        if (control.kind == ControlKind::Pad && axis.send.type == MessageType::Note) {
            axis.send.max.reset();
            axis.initial =
                record.highest() == Level(100) ? std::nullopt : std::optional(record.highest());
        }
    }
    return control;
}

} // namespace

Mapping mappingFromImage(const QByteArray& slot, link::Board board) {
    const StoredRecord header{{&slot}, 0};
    const QByteArray bytes = slot.left(header.wide(LengthAt));
    if (header.byte(VersionAt) == 0)
        throw Error(Text::tr("The board has no controls stored."));
    const QString damaged =
        Text::tr("The board's configuration is damaged, or from a later Fivepin.");
    if (header.byte(VersionAt) != kConfigVersion || crcOf(bytes) != 0)
        throw Error(damaged);
    std::vector<StoredRecord> records;
    qsizetype namesAt = RecordsAt + header.byte(CountAt) * RecordSize;
    for (int index = 0; index < header.byte(CountAt); ++index) {
        const StoredRecord& record = records.emplace_back(
            StoredRecord{{&slot}, static_cast<std::uint16_t>(RecordsAt + index * RecordSize)});
        namesAt +=
            record.input() == Input::Matrix ? record.byte(FirstAt) + record.byte(SecondAt) : 0;
    }
    if (namesAt > bytes.size() - 2)
        throw Error(damaged);
    const QStringList names =
        QString::fromUtf8(QByteArrayView(bytes.chopped(2).mid(namesAt))).split(QChar::Null);
    const int banks = header.byte(BanksAt);
    const bool hasNames = names.size() > banks + 1;

    Mapping mapping{names.front(), {}, {}, {}, {board, header.byte(DebounceAt)}};
    for (std::uint8_t at = SelectPinsAt; at < RecordsAt && Pin(header.byte(at)) != Pin::None; ++at)
        mapping.board.select.push_back(PinName::of(Pin(header.byte(at)), board));
    for (qsizetype index = 0; const StoredRecord& record : records) {
        if (record.input() == Input::BankButton) {
            mapping.board.bankButton = pinsOf(record, board);
            continue;
        }
        Control& control = mapping.controls.emplace_back(
            controlOf(record, names.value(1 + banks + index++), board));
        if (record.homeBank() < banks)
            control.bank = hasNames ? names.value(1 + record.homeBank())
                                    : Text::tr("Bank %1").arg(record.homeBank() + 1);
    }
    return mapping;
}

} // namespace fivepin::mapping
