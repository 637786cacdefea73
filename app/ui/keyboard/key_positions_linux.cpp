#include "key_positions.h"

#include <linux/input-event-codes.h>

#include <algorithm>
#include <array>

namespace fivepin::ui {
namespace {

/// X11 and Wayland number keys as the kernel does, plus this.
constexpr std::uint32_t kKeyCodeOffset = 8;

struct Key {
    std::uint32_t code;
    char usLabel;
    int note;
};

constexpr std::array<Key, 37> kKeys{
    {{KEY_Z, 'Z', 48},         {KEY_S, 'S', 49}, {KEY_X, 'X', 50},         {KEY_D, 'D', 51},
     {KEY_C, 'C', 52},         {KEY_V, 'V', 53}, {KEY_G, 'G', 54},         {KEY_B, 'B', 55},
     {KEY_H, 'H', 56},         {KEY_N, 'N', 57}, {KEY_J, 'J', 58},         {KEY_M, 'M', 59},
     {KEY_COMMA, ',', 60},     {KEY_L, 'L', 61}, {KEY_DOT, '.', 62},       {KEY_SEMICOLON, ';', 63},
     {KEY_SLASH, '/', 64},     {KEY_Q, 'Q', 60}, {KEY_2, '2', 61},         {KEY_W, 'W', 62},
     {KEY_3, '3', 63},         {KEY_E, 'E', 64}, {KEY_R, 'R', 65},         {KEY_5, '5', 66},
     {KEY_T, 'T', 67},         {KEY_6, '6', 68}, {KEY_Y, 'Y', 69},         {KEY_7, '7', 70},
     {KEY_U, 'U', 71},         {KEY_I, 'I', 72}, {KEY_9, '9', 73},         {KEY_O, 'O', 74},
     {KEY_0, '0', 75},         {KEY_P, 'P', 76}, {KEY_LEFTBRACE, '[', 77}, {KEY_EQUAL, '=', 78},
     {KEY_RIGHTBRACE, ']', 79}}};

} // namespace

std::optional<KeyPosition> positionOf(const QKeyEvent& event) {
    // An on-screen keyboard or a VNC viewer gives no position, so the US label has to do.
    const auto* const key = std::ranges::find_if(kKeys, [&](const Key& known) {
        return event.nativeScanCode() == 0 ? known.usLabel == event.key()
                                           : known.code + kKeyCodeOffset == event.nativeScanCode();
    });
    return key == kKeys.end() ? std::nullopt : std::optional(KeyPosition{key->code, key->note});
}

} // namespace fivepin::ui
