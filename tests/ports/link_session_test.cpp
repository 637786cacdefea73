#include "ports/bridge/link_session.h"
#include "support/port_log.h"
#include "support/suite.h"

namespace fivepin::test {

/// Boards that the firmware of today cannot be made to be. firmware/bridge_test.cpp has the real
/// one.
class LinkSessionTest : public QObject {
    Q_OBJECT

    struct Host {
        PortLog log;
        ports::LinkSession session{log, "Board", "board", [](midi::Bytes) {}, 7};

        void hear(link::Frame frame) {
            const std::uint8_t size = frame.wireSize();
            session.receive({frame.seal(), size}, {});
        }
        void hearOf(std::uint8_t oldest, std::uint8_t newest) {
            link::Frame frame =
                link::Announce{newest, oldest, link::Board::Uno, {9, 0, 0}, 0, 64, 100}.toFrame();
            frame.put32(0xFFFFFFFF); // A field from the future.
            hear(frame);
            hear(link::Welcome{7}.toFrame());
            hear(link::Status{}.toFrame());
        }
    };

private slots:
    void talksToALaterFirmwareThatStillKnowsUs() {
        Host host;
        host.hearOf(1, 5);
        host.hear(link::Frame(0x55));
        QVERIFY(host.log.opened);
        QCOMPARE(host.log.failure, "");
    }

    void saysWhenTheFirmwareIsTooNew() {
        Host host;
        host.hearOf(2, 5);
        QVERIFY(!host.log.opened);
        QVERIFY(host.log.failure.contains("too new"));
    }

    void saysWhenTheFirmwareIsTooOld() {
        Host host;
        host.hearOf(0, 0);
        QVERIFY(!host.log.opened);
        QVERIFY(host.log.failure.contains("too old"));
    }

    void noticesASilentBoard() {
        Host host;
        host.hearOf(1, 1);
        host.session.tick(ports::Clock::time_point(std::chrono::seconds(1)));
        QCOMPARE(host.log.failure, "");
        host.session.tick(ports::Clock::time_point(std::chrono::seconds(4)));
        QVERIFY(host.log.failure.contains("stopped answering"));
    }

    void timesRunOnAcrossTheBoardsWrap() {
        ports::BoardClock clock;
        const link::Micros stamp = 0xFFFFFF00;
        clock.observe(stamp, {});
        const auto before = clock.toHost(stamp);
        clock.observe(stamp + 1000, ports::Clock::time_point(std::chrono::milliseconds(5)));
        QVERIFY(clock.toHost(stamp + 1000) - before == std::chrono::milliseconds(1));
    }
};

FIVEPIN_TEST(LinkSessionTest);

} // namespace fivepin::test

#include "link_session_test.moc"
