#include "midi/printed_text_filter.h"
#include "monitor/findings/finding_text.h"
#include "performer.h"
#include "support/suite.h"
#include "take.h"

namespace fivepin::test {

/// Nothing is wrong with any of these, so none may raise an alarm.
class OrdinaryControllersTest : public QObject {
    Q_OBJECT

    using Action = void (Performer::*)();

    static void check(Action action) {
        const int seeds = qEnvironmentVariableIsSet("FIVEPIN_TEST_SLOW") ? 400 : 8;
        for (int seed = 0; seed < seeds; ++seed) {
            Performer performer(seed);
            while (performer.events().size() < 2000)
                (performer.*action)();
            const QString alarms = alarmsFor(performer.events(), seed % 2 == 0);
            QVERIFY2(alarms.isEmpty(), qPrintable(QString("Seed %1: ").arg(seed) + alarms));
        }
    }

    /// The findings, and what a serial port would hold back as text.
    static QString alarmsFor(const std::vector<midi::Event>& events, bool usesRunningStatus) {
        Take take;
        QStringList alarms;
        midi::PrintedTextFilter filter;
        const midi::PrintedTextFilter::Handlers handlers{
            [](midi::Bytes, midi::Timestamp) {},
            [&](midi::Event&& text) { alarms += "Held back " + asHex(text.data); }};
        std::uint8_t status = 0;
        for (midi::Event event : events) {
            event.runningStatus =
                std::exchange(status, event.bytes()[0]) == event.bytes()[0] && usesRunningStatus;
            filter.feed(event.bytes().subspan(event.runningStatus ? 1 : 0), event.time, handlers);
            take.add(std::move(event));
        }
        filter.finish(handlers);
        take.diagnostics.checkNotes(take.decoder, std::nullopt);
        for (const auto& [key, finding] : take.diagnostics.findings().all())
            alarms += monitor::describe(finding, {}).what;
        return alarms.join(u' ');
    }

private slots:
    void keys() { check(&Performer::playKeys); }
    void drums() { check(&Performer::playDrums); }
    void mpe() { check(&Performer::playMpe); }
    void wind() { check(&Performer::playWind); }
    void faders() { check(&Performer::moveFader); }
    void wideFaders() { check(&Performer::moveWideFader); }
    void nrpnKnobs() { check(&Performer::moveNrpnKnob); }
    void twoKnobs() { check(&Performer::moveTwoKnobs); }
    void buttons() { check(&Performer::pressButtons); }
    void programs() { check(&Performer::stepThroughPrograms); }
};

FIVEPIN_TEST(OrdinaryControllersTest);

} // namespace fivepin::test

#include "ordinary_controllers_test.moc"
