#pragma once

#include "bytes.h"
#include "engine/performer.h"

namespace fivepin::test {

/// A performer, and what it has played.
struct Played {
    Played() {
        QObject::connect(&performer, &engine::Performer::played, [this](Message message) {
            bytes.append(QByteArrayView(message.bytes(), message.size()));
        });
    }

    /// As hex, since the last call.
    QString take() { return asHex(std::exchange(bytes, {})); }

    QByteArray bytes;
    engine::Performer performer;
};

} // namespace fivepin::test
