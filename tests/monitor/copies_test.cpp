#include "support/suite.h"
#include "take.h"

namespace fivepin::test {

/// What becomes of a message from Keys that the routes send to Rack and to Desk.
class CopiesTest : public QObject {
    Q_OBJECT

    struct Routed : Take {
        static constexpr midi::PortId kDesk{2};

        Routed() { names.insert(kDesk, "Desk"); }
        /// An empty copy is left out.
        midi::MessageId route(const QByteArray& in, const QByteArray& toRack,
                              const QByteArray& toDesk) {
            const midi::MessageId id{++lastId};
            now += std::chrono::milliseconds(10);
            for (const auto& [hex, port] :
                 {std::pair(in, kKeys.port), {toRack, kRack.port}, {toDesk, kDesk}}) {
                for (midi::Event& event : eventsOf(hex)) {
                    event.time = now;
                    event.id = id;
                    event.port = port;
                    event.direction =
                        port == kKeys.port ? midi::Direction::In : midi::Direction::Out;
                    event.source =
                        port == kKeys.port ? midi::Source() : midi::Source::input(kKeys.port);
                    add(std::move(event));
                }
            }
            return id;
        }

        std::uint32_t lastId = 0;
    };

private slots:
    void aMessageIsOneRowAndEveryCopyIsKept() {
        Routed take;
        take.route("90 3C 64", "90 3C 64", "91 30 64");
        take.route("C0 01", "C0 01", "");
        QCOMPARE(take.rows().size(), 2);
        QCOMPARE(take.history.size(), 5);
        QCOMPARE(take.history.copiesOf(2), take.history.copiesOf(0));
        monitor::Filter every;
        every.showsEveryCopy = true;
        QCOMPARE(take.rows(every).size(), 5);
    }

    void aFilterFindsACopyThatARuleHasChanged() {
        Routed take;
        take.route("90 3C 64", "90 3C 64", "91 30 64");
        monitor::Filter second;
        second.channel = Channel::fromNumber(2);
        QCOMPARE(take.rows(second).size(), 1);
    }

    void aLostCopyIsNotedOnItsMessage() {
        Routed take;
        take.markLost({take.route("C0 01", "C0 01", ""), Routed::kDesk});
        take.route("C0 02", "C0 02", "C0 02");
        QCOMPARE(take.history.lostOn(0).size(), 1);
        QCOMPARE(take.history.lostOn(2).size(), 0);
    }

    void threeHeldNotesAreThreeFindings() {
        Routed take;
        for (const QByteArray note : {"90 3C 64", "90 40 64", "90 43 64"})
            take.route(note, note, note);
        take.diagnostics.checkNotes(take.decoder, std::chrono::seconds(21));
        QCOMPARE(take.diagnostics.findings().all().size(), 3);
    }
};

FIVEPIN_TEST(CopiesTest);

} // namespace fivepin::test

#include "copies_test.moc"
