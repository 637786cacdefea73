#include "midi/event_file.h"
#include "soak_rig.h"
#include "support/suite.h"

#include <QDir>
#include <csignal>

namespace fivepin::test {

/// Cables are pulled, the board is reset and JACK is restarted, at random and under traffic. In
/// each round a route also goes and comes back under held notes. FIVEPIN_SOAK_ROUNDS says how
/// often.
class SoakTest : public QObject {
    Q_OBJECT

    using Gear = SoakRig::Gear;

    struct Usage {
        qint64 kilobytes;
        qsizetype descriptors;
        qsizetype threads;
    };

    static Usage usageOf(const Child& program) {
        const QString folder = QStringLiteral("/proc/%1/").arg(program.processId());
        const auto count = [&](const char* name) {
            return QDir(folder + name).entryList(QDir::AllEntries | QDir::System).size();
        };
        const QString status = contentOf(folder + "status");
        return {status.section("RssAnon:", 1).section("kB", 0, 0).toLongLong(), count("fd"),
                count("task")};
    }

    /// All from `first` on must have come, or from `back` on where `victim` was at either end.
    static QString gapsIn(SoakRig& rig, Gear victim, SoakRig::Number first, SoakRig::Number back) {
        QString gaps;
        for (const Gear from : SoakRig::kAll) {
            for (const Gear at : SoakRig::kAll) {
                const auto& heard = rig.heard(from, at);
                for (SoakRig::Number number = from == victim || at == victim ? back : first;
                     from != at && number < rig.number(); ++number) {
                    if (!heard.contains(number))
                        gaps += QStringLiteral("%1 from %2 to %3. ")
                                    .arg(number)
                                    .arg(static_cast<int>(from))
                                    .arg(static_cast<int>(at));
                }
            }
        }
        return gaps;
    }

    /// The notes on that route end, and the same keys sound on at the third piece of gear.
    static void changeARouteUnderHeldNotes(SoakRig& rig, Dice& dice) {
        const int first = dice.below(3);
        const int step = 1 + dice.below(2);
        const Gear from = SoakRig::kAll.at(first);
        const Gear to = SoakRig::kAll.at((first + step) % 3);
        const Gear third = SoakRig::kAll.at((first + 2 * step) % 3);
        rig.holdKeys();
        WAIT_FOR(rig.allHaveHeard(rig.number() - 1));
        QVERIFY(rig.sounds(from, to));
        SoakRig::toggleRoute(from, to);
        WAIT_FOR(!rig.sounds(from, to));
        QVERIFY(rig.sounds(from, third) && rig.sounds(third, to));
        SoakRig::toggleRoute(from, to);
        WAIT_FOR(rig.probe(from, to));
    }

    /// Each message that came in is owed to both other outputs, as sent or as counted lost.
    static void checkAccounts(const QString& capturePath) {
        std::map<Gear, qint64> owed;
        std::map<Gear, qint64> lost;
        midi::EventFile file(capturePath);
        while (const std::optional<midi::Event> event = file.next()) {
            const Gear port = SoakRig::gearOf(file.portName(event->port));
            const bool isOut = event->direction == midi::Direction::Out;
            if (isOut && event->kind == midi::EventKind::Lost)
                lost[port] += event->data.split(' ').front().toLongLong();
            const std::optional<Gear> from = SoakRig::senderOf(*event);
            if (from && isOut && from != port)
                owed[port] -= std::ssize(event->bytes());
            for (const Gear other : SoakRig::kAll) {
                if (from == port && !isOut && other != port)
                    owed[other] += std::ssize(event->bytes());
            }
        }
        QVERIFY(!file.damage());
        for (const Gear gear : SoakRig::kAll) {
            qInfo("Output %d: %lld bytes not passed on, %lld counted as lost",
                  static_cast<int>(gear), owed[gear], lost[gear]);
            QVERIFY(owed[gear] > 0 && owed[gear] <= lost[gear]);
        }
    }

private slots:
    void nothingSticksGrowsOrGoesUncounted() {
        constexpr int kKinds = 4;
        constexpr int kRoundsToSettle = 20;
        const int rounds = std::max(kKinds, qEnvironmentVariableIntValue("FIVEPIN_SOAK_ROUNDS"));
        Dice dice(5);
        SoakRig rig(scratchFile("soak.fivepin"));
        rig.play();
        WAIT_FOR(rig.allHaveHeard(0));
        std::optional<Usage> early;
        for (int round = 0; round < rounds; ++round) {
            const SoakRig::Number first = rig.number();
            rig.play();
            const int before = 5 + dice.below(20);
            WAIT_FOR(rig.number() > first + before);

            const int kind = round < kKinds ? round : dice.below(kKinds);
            const Gear victim = kind == kKinds - 1 ? Gear::Board : SoakRig::kAll.at(kind);
            qInfo("Round %d, of kind %d", round + 1, kind);
            kind == kKinds - 1 ? rig.resetBoard() : rig.replug(victim);
            const SoakRig::Number after = rig.number();
            WAIT_FOR(rig.allHaveHeard(after));

            const SoakRig::Number back = rig.number();
            const int afterwards = dice.below(10);
            WAIT_FOR(rig.number() >= back + afterwards);
            changeARouteUnderHeldNotes(rig, dice);
            if (QTest::currentTestFailed())
                return;
            rig.rest();
            WAIT_FOR(rig.allHaveHeard(rig.number() - 1));
            QCOMPARE(gapsIn(rig, victim, first, back), "");
            for (const Gear gear : SoakRig::kAll)
                WAIT_FOR(rig.isSilent(gear));
            if (round == kRoundsToSettle)
                early = usageOf(rig.window());
        }
        if (const Usage last = usageOf(rig.window()); early) {
            qInfo("From %lld kB, %lld files and %lld threads to %lld, %lld and %lld",
                  early->kilobytes, early->descriptors, early->threads, last.kilobytes,
                  last.descriptors, last.threads);
            QVERIFY(last.kilobytes < early->kilobytes + 4096);
            // A look at the list of ports takes a few of each for a moment.
            QVERIFY(last.descriptors < early->descriptors + 8 && last.threads < early->threads + 4);
        }
        QCOMPARE(rig.window().stop(SIGTERM), 0);
        checkAccounts(scratchFile("soak.fivepin"));
    }
};

FIVEPIN_TEST(SoakTest);

} // namespace fivepin::test

#include "soak_test.moc"
