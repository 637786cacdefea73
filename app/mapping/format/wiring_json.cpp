#include "wiring_json.h"

namespace fivepin::mapping {
namespace {

void insertPins(QJsonObject& json, const char* key, const PinNames& pins) {
    if (!pins.empty())
        json.insert(key, QJsonArray::fromStringList(textOf(pins).split(u' ')));
}

void insertUnusual(QJsonObject& json, const char* key, int value, int usual) {
    if (value != usual)
        json.insert(key, value);
}

std::uint8_t smallNumber(Fields& fields, const char* key, int low, int high, std::uint8_t usual) {
    return static_cast<std::uint8_t>(fields.number(key, low, high).value_or(usual));
}

} // namespace

Wiring readWiring(Fields& fields) {
    Wiring wiring;
    wiring.pins = fields.pins("pins", 16);
    wiring.rows = smallNumber(fields, "rows", 1, 8, 0);
    wiring.pulses = fields.word("pulses", pulseWords()).value_or(wiring.pulses);
    wiring.low = controls::Reading(fields.number("raw_min", 0, 1023).value_or(0));
    wiring.high = controls::Reading(fields.number("raw_max", 0, 1023).value_or(1023));
    wiring.noise = smallNumber(fields, "noise", 0, Wiring::kMostNoise, wiring.noise);
    return wiring;
}

BoardSetup readBoardSetup(Fields fields) {
    return {fields.word("type", boardWords()).value_or(link::Board::Uno),
            smallNumber(fields, "debounce_ms", 0, 250, controls::kUsualDebounceMs),
            fields.pins("mux_select", controls::kSelectPins), fields.pins("bank_button", 1),
            fields.rest()};
}

QJsonObject toJson(const Wiring& wiring) {
    const Wiring usual;
    QJsonObject json;
    insertPins(json, "pins", wiring.pins);
    insertUnusual(json, "rows", wiring.rows, usual.rows);
    insertUnusual(json, "pulses", wiring.pulses, usual.pulses);
    insertUnusual(json, "raw_min", wiring.low.value(), usual.low.value());
    insertUnusual(json, "raw_max", wiring.high.value(), usual.high.value());
    insertUnusual(json, "noise", wiring.noise, usual.noise);
    return json;
}

QJsonObject toJson(const BoardSetup& board) {
    QJsonObject json = board.unknown;
    json.insert("type", wordFor(boardWords(), board.kind).inFile);
    insertUnusual(json, "debounce_ms", board.debounceMs, controls::kUsualDebounceMs);
    insertPins(json, "mux_select", board.select);
    insertPins(json, "bank_button", board.bankButton);
    return json;
}

} // namespace fivepin::mapping
