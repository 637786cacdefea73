#include "image.h"

#include "image_parts.h"
#include "mapping/value_encoder.h"
#include "mapping/wording.h"
#include "midi/text.h"
#include "pin_plan.h"

namespace fivepin::mapping {
namespace {

using namespace controls;

void put8(QByteArray& out, int value) {
    out += static_cast<char>(value);
}

void put16(QByteArray& out, qsizetype value) {
    put8(out, static_cast<int>(value));
    put8(out, static_cast<int>(value >> 8));
}

QString whyUnsendable(const Control& control, const Axis& axis) {
    const MessageSpec& send = axis.send;
    const MessageType type = send.type.value_or(MessageType::Other);
    if (type == MessageType::SysEx || send.bank || (send.action && send.action < Action::Start))
        return Text::tr("a board sends no SysEx, MMC or bank with a program");
    if (const Bits bits = send.bits.value_or(Bits::Fourteen);
        send.fine || (bits != Bits::Fourteen && !(bits == Bits::Seven && isParameter(type))))
        return Text::tr("a board sends a 14-bit value in full, on the usual two controllers");
    if (send.curve != Curve::Linear)
        return Text::tr("a board has no curves");
    if (isPressed(control.kind) &&
        (send.relative() || (type == MessageType::Program && !send.number)))
        return Text::tr("a button on a board sends no steps, and its program needs a number");
    if (inputOf(control, axis) != Input::Matrix)
        return {};
    if (type != MessageType::Note && type != MessageType::Cc && type != MessageType::Program)
        return Text::tr("a matrix sends notes, CCs or programs");
    const auto keys = axis.wiring.rows * (std::ssize(axis.wiring.pins) - axis.wiring.rows);
    return send.number.value_or(Value14()).value() + keys > kNoteCount
               ? Text::tr("the numbers of its %1 keys would go beyond 127").arg(keys)
               : QString();
}

class ImageWriter {
public:
    ImageWriter(const Mapping& mapping, link::Board board) : mapping_(mapping), board_(board) {}

    BoardImage write() {
        if (banks_.size() > kMostBanks)
            throw Error(Text::tr("A board has at most %1 banks.").arg(kMostBanks));
        for (const Place place : places_)
            addControl(place);
        for (const PinName& pin : mapping_.board.bankButton) {
            put8(records_, static_cast<int>(Input::BankButton));
            put8(records_, 0xFF);
            putPin(pin);
            records_ += QByteArray(RecordSize - TargetAt, '\0');
            state_ += kPlainStateBytes;
        }
        const qsizetype room =
            slotBytes(board_) - RecordsAt - records_.size() - pinLists_.size() - 2;
        if (room < 0 || state_ > stateBytes(board_))
            throw Error(
                Text::tr(
                    "These %1 controls are too many for the %2. They need %3 of its %4 bytes of "
                    "EEPROM, and %5 of its %6 bytes of RAM.")
                    .arg(places_.size())
                    .arg(wordFor(boardWords(), board_).forPeople)
                    .arg(slotBytes(board_) - room)
                    .arg(slotBytes(board_))
                    .arg(state_)
                    .arg(stateBytes(board_)));
        QByteArray names =
            (QStringList(mapping_.name) + banks_ + labels_).join(QChar::Null).toUtf8();
        if (names.size() > room) {
            if (std::ranges::any_of(labels_, [](const QString& label) { return label.size() > 1; }))
                image_.warnings +=
                    Text::tr("The board has no room for the labels, so keep the file.");
            names.clear();
        }
        assemble(names);
        return std::move(image_);
    }

private:
    qsizetype recordCount() const {
        return std::ssize(places_) + std::ssize(mapping_.board.bankButton);
    }
    int numberOf(const PinName& pin) const {
        return static_cast<int>(pin.on(board_).value_or(Pin::None));
    }

    /// One past the banks, for a control that is in none.
    int homeOf(const Control& control) const {
        return static_cast<int>(banks_.contains(control.bank) ? banks_.indexOf(control.bank)
                                                              : banks_.size()) %
               kMostBanks;
    }

    void putPin(const PinName& pin) {
        put8(records_, numberOf(pin));
        put8(records_, pin.channel.value_or(kNoChannel));
    }

    /// Of the controls on the same pins, the first works in every bank that has none of its own.
    int bankMask(Place place) const {
        int others = 0;
        std::optional<Place> first;
        const auto bitOf = [&](Place one) {
            return 1 << banks_.indexOf(mapping_.controls.at(one.control).bank);
        };
        for (const Place other : places_) {
            if (mapping_.axisAt(other).wiring.pins != mapping_.axisAt(place).wiring.pins)
                continue;
            first = first.value_or(other);
            others |= other == place ? 0 : bitOf(other);
        }
        return first == place ? ~others : bitOf(place);
    }

    void addControl(Place place) {
        const Control& control = mapping_.controls.at(place.control);
        const Axis& axis = mapping_.axisAt(place);
        const QString title = titleOf(control, midi::MiddleC::C4);
        if (const QString why = whyUnsendable(control, axis); !why.isEmpty())
            throw Error(title + ": " + why + u'.');
        if (control.acceleration)
            image_.warnings += Text::tr("%1: a board has no acceleration.").arg(title);
        labels_ += QString::number(static_cast<int>(control.kind)) + printable(control.label);
        const Input input = inputOf(control, axis);
        const bool inverts = axis.send.invert && axis.send.type != MessageType::Note;
        put8(records_, static_cast<int>(input) |
                           (control.kind == ControlKind::Toggle ? kToggleFlag : 0) |
                           (inverts ? kInvertFlag : 0) | homeOf(control) << 5);
        put8(records_, bankMask(place));
        const Wiring& wiring = axis.wiring;
        if (input == Input::Matrix) {
            put8(records_, wiring.rows);
            put8(records_, static_cast<int>(wiring.pins.size()) - wiring.rows);
        } else if (input == Input::Encoder) {
            put8(records_, numberOf(wiring.pins.at(0)));
            put8(records_, numberOf(wiring.pins.at(1)));
        } else {
            putPin(wiring.pins.at(0));
        }
        addTarget(control, axis);
        addDetail(input, axis);
    }

    void addTarget(const Control& control, const Axis& axis) {
        const MessageSpec& send = axis.send;
        const ValueEncoder encoder(send, Channel());
        const auto* sendable = std::ranges::find_if(kSendable, [&](const Sendable& one) {
            return one.type == send.type && (one.bits == Bits::Seven) == (send.bits == Bits::Seven);
        });
        put8(records_, static_cast<int>(sendable->kind) << 4 | encoder.address().channel.index());
        put16(records_, send.type == MessageType::Program ? send.number.value_or(Value14()).value()
                                                          : encoder.address().number);
        Range range = encoder.range();
        if (isPressed(control.kind) && (send.type == MessageType::Note || !send.invert))
            range.low = encoder.rest();
        if (control.kind == ControlKind::Pad && send.type == MessageType::Note)
            range.high = encoder.shaped(axis.initial.value_or(Level(100)), {Level(1), Level(127)});
        put16(records_, range.low.value());
        put16(records_, range.high.value());
    }

    void addDetail(Input input, const Axis& axis) {
        const Wiring& wiring = axis.wiring;
        qsizetype detail = 0;
        int state = kPlainStateBytes;
        if (input == Input::Pot) {
            detail = wiring.low.value() | wiring.high.value() << 10 | wiring.noise << 20;
        } else if (input == Input::Encoder) {
            const Encoding encoding = axis.send.relative();
            detail = wiring.pulses | (encoding ? 1 + static_cast<int>(*encoding) : 0) << 4 |
                     (encoding ? axis.send.maxStep : axis.startLevel(ControlKind::Encoder).value())
                         << 8;
            state = kEncoderStateBytes;
        } else if (input == Input::Matrix) {
            detail = RecordsAt + recordCount() * RecordSize + pinLists_.size();
            for (const PinName& pin : wiring.pins)
                put8(pinLists_, numberOf(pin));
            state = wiring.rows * kRowStateBytes;
        }
        put16(records_, detail);
        put8(records_, static_cast<int>(detail >> 16));
        state_ += state;
    }

    void assemble(const QByteArray& names) {
        QByteArray body = records_ + pinLists_ + names;
        body.append(body.size() % 2, '\0');
        QByteArray& out = image_.bytes;
        put8(out, kConfigVersion);
        put16(out, RecordsAt + body.size() + 2);
        put8(out, static_cast<int>(recordCount()));
        put8(out, mapping_.board.debounceMs);
        put8(out, static_cast<int>(banks_.size()));
        for (const PinName& pin : mapping_.board.select)
            put8(out, numberOf(pin));
        out = out.leftJustified(RecordsAt, static_cast<char>(Pin::None)) + body;
        const std::uint16_t crc = crcOf(out);
        put8(out, crc >> 8);
        put8(out, crc);
        image_.count = std::ssize(places_);
    }

    const Mapping& mapping_;
    link::Board board_;
    std::vector<Place> places_ = wiredPlaces(mapping_);
    QStringList banks_ = wiredBanks(mapping_);
    QStringList labels_;
    QByteArray records_;
    QByteArray pinLists_;
    int state_ = 0;
    BoardImage image_;
};

} // namespace

BoardImage BoardImage::of(const Mapping& mapping, link::Board board) {
    if (const QStringList conflicts = PinPlan::of(mapping, board).conflicts; !conflicts.isEmpty())
        throw Error(conflicts.mid(0, 3).join(u' '));
    return ImageWriter(mapping, board).write();
}

} // namespace fivepin::mapping
