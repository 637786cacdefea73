#pragma once

#include "bytes.h"
#include "engine/desk.h"

namespace fivepin::test {

/// A performer and a desk, and what they have played.
struct Played {
    Played() {
        QObject::connect(&performer, &engine::Performer::played, [this](Message message) {
            bytes.append(QByteArrayView(message.bytes(), message.size()));
        });
        QObject::connect(&desk, &engine::Desk::played, [this](const std::vector<midi::Event>& all) {
            for (const midi::Event& event : all)
                bytes.append(midi::viewOf(event.bytes()));
        });
    }

    /// As hex, since the last call.
    QString take() { return asHex(std::exchange(bytes, {})); }

    QByteArray bytes;
    engine::Performer performer;
    engine::Desk desk{performer};
};

} // namespace fivepin::test
