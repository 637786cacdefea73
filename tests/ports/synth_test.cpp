#include "midi/text.h"
#include "ports/synth/synth.h"
#include "support/bytes.h"
#include "support/pitch.h"
#include "support/suite.h"

namespace fivepin::test {

class SynthTest : public QObject {
    Q_OBJECT

    static double pitchAfter(ports::Synth& synth, const QByteArray& hex) {
        for (const midi::Event& event : eventsOf(hex))
            synth.play(event.bytes());
        std::vector<float> left(12'000);
        std::vector<float> right(left.size());
        synth.render(left, right);
        return pitchOf(std::span(left).last(4000), ports::Synth::kSampleRate);
    }

private slots:
    void rendersThePitchOfTheKey_data() {
        QTest::addColumn<double>("pitch");
        QTest::newRow("90 30 64") << 48.0;
        QTest::newRow("90 3C 64") << 60.0;
        QTest::newRow("90 45 64") << 69.0;
        QTest::newRow("C3 49 93 49 64") << 73.0;
        QTest::newRow("E0 7F 7F 90 3C 64") << 62.0;
    }
    void rendersThePitchOfTheKey() {
        QFETCH(double, pitch);
        ports::Synth synth;
        QCOMPARE(pitchAfter(synth, ""), 0.0);
        const double heard = pitchAfter(synth, QTest::currentDataTag());
        QVERIFY2(std::abs(heard - pitch) < 0.2, qPrintable(QString::number(heard)));
    }

    void saysWhenTheSoundfontIsNone() {
        qputenv("FIVEPIN_SOUNDFONT", scratchFile("empty.sf2", "no soundfont").toUtf8());
        const auto restore = qScopeGuard([] { qunsetenv("FIVEPIN_SOUNDFONT"); });
        QVERIFY_THROWS_EXCEPTION(Error, ports::Synth());
    }
};

FIVEPIN_TEST(SynthTest);

} // namespace fivepin::test

#include "synth_test.moc"
