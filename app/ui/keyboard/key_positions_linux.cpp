#include "key_positions.h"

#include <QGuiApplication>

#include <linux/input-event-codes.h>
#include <xkbcommon/xkbcommon-x11.h>

#include <algorithm>

namespace fivepin::ui {
namespace {

/// X11 and Wayland number keys as the kernel does, plus this.
constexpr int kKeyCodeOffset = 8;

const std::map<KeyPosition, QString>& usNames() {
    static const auto names = [] {
        std::map<KeyPosition, QString> all;
        for (auto [code, row] : {std::pair(KEY_1, "1 2 3 4 5 6 7 8 9 0 - ="),
                                 {KEY_Q, "Q W E R T Y U I O P [ ]"},
                                 {KEY_A, "A S D F G H J K L ; ' `"},
                                 {KEY_BACKSLASH, "\\ Z X C V B N M , . /"},
                                 {KEY_F1, "F1 F2 F3 F4 F5 F6 F7 F8 F9 F10"},
                                 {KEY_102ND, "< F11 F12"},
                                 {KEY_HOME, "Home"},
                                 {KEY_PAGEUP, "PgUp"},
                                 {KEY_END, "End"},
                                 {KEY_PAGEDOWN, "PgDown Ins Del"}}) {
            for (const QString& name : QString(row).split(u' '))
                all.emplace(static_cast<KeyPosition>(code++), name);
        }
        return all;
    }();
    return names;
}

QString printedOn(xkb_keymap* keymap, xkb_keycode_t code, xkb_layout_index_t layout, int level) {
    const xkb_keysym_t* symbols = nullptr;
    if (xkb_keymap_key_get_syms_by_level(keymap, code, layout, level, &symbols) != 1)
        return {};
    // These wait for a letter, and have no character of their own.
    constexpr QStringView kAccents(u"`´^~¯˘˙¨");
    if (const qsizetype dead = qsizetype{*symbols} - XKB_KEY_dead_grave;
        dead >= 0 && dead < kAccents.size())
        return kAccents[dead];
    const char32_t letter = QChar::toUpper(char32_t{xkb_keysym_to_utf32(*symbols)});
    return QChar::isPrint(letter) ? QString::fromUcs4(&letter, 1) : QString();
}

} // namespace

std::optional<KeyPosition> positionOfX11Code(int keycode) {
    const auto position = static_cast<KeyPosition>(keycode - kKeyCodeOffset);
    return usNames().contains(position) ? std::optional(position) : std::nullopt;
}

std::optional<KeyPosition> positionOf(const QKeyEvent& event) {
    // An on-screen keyboard or a VNC viewer gives no position, so the US label has to do.
    return event.nativeScanCode() == 0
               ? positionOfUsName(QKeySequence(event.key()).toString())
               : positionOfX11Code(static_cast<int>(event.nativeScanCode()));
}

QString usName(KeyPosition position) {
    return usNames().at(position);
}

std::optional<KeyPosition> positionOfUsName(const QString& name) {
    for (const auto& [position, known] : usNames()) {
        if (known.compare(name, Qt::CaseInsensitive) == 0)
            return position;
    }
    return std::nullopt;
}

KeyLabels layoutLabels() {
    KeyLabels labels;
    for (const auto& [position, name] : usNames())
        labels[position] = {name};
    const auto* x11 = qGuiApp->nativeInterface<QNativeInterface::QX11Application>();
    const std::unique_ptr<xkb_context, void (*)(xkb_context*)> context(
        xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES), xkb_context_unref);
    if (x11 == nullptr || x11->connection() == nullptr || !context)
        return labels;
    const int device = xkb_x11_get_core_keyboard_device_id(x11->connection());
    const std::unique_ptr<xkb_keymap, void (*)(xkb_keymap*)> keymap(
        xkb_x11_keymap_new_from_device(context.get(), x11->connection(), device, {}),
        xkb_keymap_unref);
    const std::unique_ptr<xkb_state, void (*)(xkb_state*)> state(
        keymap ? xkb_x11_state_new_from_device(keymap.get(), x11->connection(), device) : nullptr,
        xkb_state_unref);
    if (!state)
        return labels;
    for (auto& [position, texts] : labels) {
        const xkb_keycode_t code = static_cast<xkb_keycode_t>(position) + kKeyCodeOffset;
        const xkb_layout_index_t layout = xkb_state_key_get_layout(state.get(), code);
        if (const QString alone = printedOn(keymap.get(), code, layout, 0); !alone.isEmpty())
            texts = {alone, printedOn(keymap.get(), code, layout, 1)};
    }
    return labels;
}

} // namespace fivepin::ui
