#pragma once

#include "loop_result.h"
#include "session.h"

namespace fivepin::session {

/// Times messages from an output round to an input. It starts when it is made, and keeps the two
/// ports open for as long as it needs them.
class LoopMeasurement final : public QObject {
    Q_OBJECT

public:
    static constexpr int kUsualCount = 200;
    static constexpr int kMostCount = 16000;

    LoopMeasurement(Session& session, ports::PortSpec output, ports::PortSpec input,
                    int count = kUsualCount);
    ~LoopMeasurement() override;

signals:
    void progressed(int percent);
    // One of these two comes at the end.
    void finished(const fivepin::session::LoopResult& result);
    /// A port could not be opened, or was lost.
    void failed(const fivepin::ports::Problem& problem);

private:
    enum class Phase : std::uint8_t { Opening, Sending, Ended };
    struct Probe {
        std::optional<midi::Timestamp> sentAt;
        std::optional<midi::Timestamp> backAt;
    };

    void followPorts();
    void sendNext();
    void observe(const Events& events);
    void noteSent(std::size_t number, midi::Timestamp time);
    void noteReturn(std::size_t number, midi::Timestamp time);
    void conclude();
    void end();

    Session& session_;
    const ports::PortSpec output_;
    const ports::PortSpec input_;
    Phase phase_ = Phase::Opening;
    std::vector<Probe> probes_;
    std::size_t returned_ = 0;
    std::size_t highestReturned_ = 0;
    LoopResult result_;
    QTimer timer_;
};

} // namespace fivepin::session
