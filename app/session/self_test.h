#pragma once

#include "session.h"

#include <QTimer>

namespace fivepin::session {

/// Sends SysEx out of a board whose DIN OUT is cabled to its DIN IN, and compares what comes back.
/// It starts when it is made. The port must be open as both input and output.
class SelfTest final : public QObject {
    Q_OBJECT

public:
    struct Result {
        qint64 sent = 0;
        qint64 matched = 0; ///< Bytes that came back in their place.
        /// For each short message, from its being handed to the port to its first byte at DIN IN.
        std::vector<midi::Timestamp> latencies;
        std::optional<ports::Problem> failure;

        midi::Timestamp medianLatency() const { return latencies.at(latencies.size() / 2); }
        QString text() const;
    };

    SelfTest(Session& session, const PortStatus& board);

signals:
    void finished(const fivepin::session::SelfTest::Result& result);

private:
    void observe(const Events& events);
    void sendNext();
    void conclude();

    engine::Engine& engine_;
    PortStatus board_;
    Result result_;
    int step_ = 0;
    QByteArray sent_;
    QByteArray back_;
    midi::Timestamp sentAt_{};
    QTimer timeout_;
};

} // namespace fivepin::session
