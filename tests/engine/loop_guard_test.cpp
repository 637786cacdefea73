#include "engine/routing/loop_guard.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

/// On a clock of the test's own. All that passes goes out again, as on a route.
class LoopGuardTest : public QObject {
    Q_OBJECT
    using Arrival = engine::LoopGuard::Arrival;
    static constexpr midi::PortId kKnobs{1};
    static constexpr midi::PortId kKeys{2};

    struct Guarded final : engine::LoopGuard::Listener {
        void pass(const Arrival& arrival) override {
            passed.push_back(arrival.event);
            midi::Event copy = arrival.event;
            copy.source = midi::Source::input(copy.port);
            copy.port = midi::PortId{9};
            copy.direction = midi::Direction::Out;
            guard.noteSent(copy, arrival.rounds, now);
        }
        void dropLoop(midi::PortId /*input*/, const std::vector<Arrival>& all) override {
            dropped += std::ssize(all);
        }
        void addTicket(engine::Ticket /*ticket*/, midi::Source /*source*/) override {}
        bool isSent(engine::Ticket /*ticket*/) const override { return true; }

        void receive(midi::PortId port, const QByteArray& hex) {
            midi::Event event = eventsOf(hex).at(0);
            event.port = port;
            event.direction = midi::Direction::In;
            ++received;
            guard.receive(event, now);
        }
        void wait(int milliseconds) {
            guard.endTurn(now += std::chrono::milliseconds(milliseconds));
        }
        bool holdsAny() const { return std::ssize(passed) + dropped < received; }
        /// Turns the encoder until the guard holds a step back.
        bool turnUntilSuspect() {
            for (int step = 0; step < 1000 && !holdsAny(); ++step) {
                wait(5);
                receive(kKnobs, "B0 10 01");
            }
            return holdsAny();
        }

        midi::Timestamp now{};
        std::vector<midi::Event> passed;
        qsizetype received = 0;
        qsizetype dropped = 0;
        engine::LoopGuard guard{*this};
    };

private slots:
    void aNoteNeverWaitsBehindATurningEncoder() {
        for (const midi::PortId port : {kKeys, kKnobs}) {
            Guarded rig;
            QVERIFY(rig.turnUntilSuspect());
            rig.receive(port, "90 3C 64");
            QCOMPARE(outline({rig.passed.back()}), "90 3C 64");
            QCOMPARE(rig.holdsAny(), port == kKeys); // On one input, the order is kept.
        }
    }

    void anEncoderLosesNoStep() {
        Guarded rig;
        QVERIFY(rig.turnUntilSuspect());
        for (int step = 0; step < 2000; ++step) {
            rig.wait(5);
            rig.receive(kKnobs, "B0 10 01");
        }
        rig.wait(1000);
        QCOMPARE(std::ssize(rig.passed), rig.received);
    }

    void aLoopFallsSilentAndIsDropped() {
        Guarded rig;
        rig.receive(kKeys, "90 3C 64");
        for (std::size_t echoed = 0; rig.now < std::chrono::seconds(5); rig.wait(2)) {
            if (echoed < rig.passed.size()) {
                ++echoed;
                rig.receive(kKeys, "90 3C 64");
            }
        }
        QCOMPARE(rig.dropped, 1);
        QVERIFY(rig.passed.size() < std::size_t{2} * engine::LoopGuard::kSuspectRounds);
    }
};

FIVEPIN_TEST(LoopGuardTest);

} // namespace fivepin::test

#include "loop_guard_test.moc"
