#include "key_repeat.h"

#include <QGuiApplication>

#include <xcb/xcb.h>

// xcb/xkb.h has a field called "explicit", so C++ cannot include it. One request is all we need.
extern "C" xcb_void_cookie_t // NOLINTNEXTLINE(readability-identifier-naming)
xcb_xkb_per_client_flags(xcb_connection_t* connection, std::uint16_t device, std::uint32_t change,
                         std::uint32_t value, std::uint32_t controlsToChange,
                         std::uint32_t autoControls, std::uint32_t autoControlsValues);

namespace fivepin::ui {

void stopReleasesOnRepeat() {
    constexpr std::uint16_t kCoreKeyboard = 0x100;
    constexpr std::uint32_t kDetectableAutoRepeat = 1;
    const auto* x11 = qGuiApp->nativeInterface<QNativeInterface::QX11Application>();
    if (x11 == nullptr || x11->connection() == nullptr)
        return;
    const xcb_void_cookie_t request = xcb_xkb_per_client_flags(
        x11->connection(), kCoreKeyboard, kDetectableAutoRepeat, kDetectableAutoRepeat, 0, 0, 0);
    xcb_discard_reply(x11->connection(), request.sequence);
}

} // namespace fivepin::ui
