#pragma once

#include "bytes.h"
#include "engine/sources/control_state.h"

namespace fivepin::test {

/// A keyboard and a control state, and what they have played.
struct Played {
    Played() {
        QObject::connect(&keyboard, &engine::Keyboard::played, [this](Message message) {
            bytes.append(QByteArrayView(message.bytes(), message.size()));
        });
        QObject::connect(&controlState, &engine::ControlState::played,
                         [this](const std::vector<midi::Event>& all) {
                             for (const midi::Event& event : all)
                                 bytes.append(midi::viewOf(event.bytes()));
                         });
    }

    /// As hex, since the last call.
    QString take() { return asHex(std::exchange(bytes, {})); }

    QByteArray bytes;
    engine::Keyboard keyboard;
    engine::ControlState controlState{keyboard};
};

} // namespace fivepin::test
