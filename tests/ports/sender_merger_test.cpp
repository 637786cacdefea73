#include "ports/system/sender_merger.h"
#include "support/bytes.h"
#include "support/port_log.h"
#include "support/suite.h"

namespace fivepin::test {

class SenderMergerTest : public QObject {
    Q_OBJECT

    using Sender = ports::SenderMerger::Sender;
    struct Rig {
        void play(int sender, const QByteArray& hex) {
            const QByteArray bytes = fromHex(hex);
            if (const auto events = eventsOf(hex); events.front().kind == midi::EventKind::Message)
                merger.add(static_cast<Sender>(sender), events.front().message, {});
            else
                merger.addSysExPiece(static_cast<Sender>(sender), midi::bytesOf(bytes), {});
        }
        PortLog log;
        ports::SenderMerger merger{log};
    };

private slots:
    void nothingOfAnotherSenderGetsIntoASysEx() {
        Rig rig;
        rig.play(1, "F0 01");
        rig.play(2, "90 3C 64");
        rig.play(3, "F0 03");
        rig.play(3, "04 F7");
        rig.play(3, "C0 01");
        rig.play(1, "02 F7");
        QCOMPARE(asHex(rig.log.received), "F0 01 02 F7 F0 03 04 F7 C0 01");
        QCOMPARE(asHex(rig.log.played), "90 3C 64");
    }

    void aSysExThatNeverEndsHoldsNobodyUpForLong() {
        Rig rig;
        rig.play(1, "F0 01");
        rig.play(2, "F0 02 F7");
        rig.play(2, "90 3C 64");
        rig.merger.remove(Sender{2});
        QVERIFY(rig.log.leftHeld.isEmpty());
        rig.merger.expire(ports::Clock::now());
        QCOMPARE(asHex(rig.log.received), "F0 01 F0 02 F7 90 3C 64");
        QVERIFY(asHex(rig.log.leftHeld).startsWith("80 3C"));
    }

    void releasesOnlyWhatNoOtherSenderHolds() {
        Rig rig;
        for (const char* hex : {"90 3C 64", "90 3E 64", "B0 40 7F"})
            rig.play(1, hex);
        rig.play(2, "90 3E 64");
        rig.merger.remove(Sender{1});
        const QString released = asHex(rig.log.leftHeld);
        QVERIFY2(released.contains("80 3C") && released.contains("B0 40 00") &&
                     !released.contains("80 3E"),
                 qPrintable(released));
    }
};

FIVEPIN_TEST(SenderMergerTest);

} // namespace fivepin::test

#include "sender_merger_test.moc"
