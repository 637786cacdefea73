#include "midi/text.h"
#include "ports/synth/synth.h"
#include "support/bytes.h"
#include "support/pitch.h"
#include "support/suite.h"

namespace fivepin::test {

class SynthTest : public QObject {
    Q_OBJECT

    static std::vector<float> soundAfter(ports::Synth& synth, const QByteArray& hex) {
        for (const midi::Event& event : eventsOf(hex))
            synth.play(event.bytes());
        std::vector<float> left(12'000);
        std::vector<float> right(left.size());
        synth.render(left, right);
        return left;
    }
    static double pitchAfter(ports::Synth& synth, const QByteArray& hex) {
        const std::vector<float> sound = soundAfter(synth, hex);
        return pitchOf(std::span(sound).last(4000), ports::Synth::kSampleRate);
    }
    /// 1 for the same waveform, and about 0 for another instrument.
    static double likenessOf(const QByteArray& one, const QByteArray& other) {
        std::array<ports::Synth, 2> synths;
        const std::vector<float> a = soundAfter(synths[0], one);
        const std::vector<float> b = soundAfter(synths[1], other);
        const auto product = [](const auto& x, const auto& y) {
            return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
        };
        return product(a, b) / std::sqrt(product(a, a) * product(b, b));
    }

private slots:
    void rendersThePitchOfTheKey_data() {
        QTest::addColumn<double>("pitch");
        QTest::newRow("90 30 64") << 48.0;
        QTest::newRow("90 3C 64") << 60.0;
        QTest::newRow("90 45 64") << 69.0;
        QTest::newRow("C3 49 93 49 64") << 73.0;
        QTest::newRow("E0 7F 7F 90 3C 64") << 62.0;
        QTest::newRow("B0 07 00 F0 41 10 42 12 40 00 7F 00 41 F7 90 3C 64") << 60.0;
        QTest::newRow("B0 07 00 F0 43 10 4C 00 00 7E 00 F7 90 3C 64") << 60.0;
        QTest::newRow("F0 41 10 42 12 40 10 15 00 1B F7 C9 49 99 49 64") << 73.0;
        QTest::newRow("F0 43 10 4C 08 00 08 45 F7 90 3C 64") << 65.0;
    }
    void rendersThePitchOfTheKey() {
        QFETCH(double, pitch);
        ports::Synth synth;
        QCOMPARE(pitchAfter(synth, ""), 0.0);
        const double heard = pitchAfter(synth, QTest::currentDataTag());
        QVERIFY2(std::abs(heard - pitch) < 0.2, qPrintable(QString::number(heard)));
    }

    void aRhythmPartPlaysDrumsOnAnyChannel() {
        const QByteArray hiHat = "99 2A 7F";
        QVERIFY(likenessOf("CA 00 9A 2A 7F", hiHat) < 0.2);
        for (const char* hex : {"F0 41 10 42 12 40 1A 15 02 0F F7 CA 00 9A 2A 7F",
                                "F0 43 10 4C 00 00 7E 00 F7 B8 00 7F C8 00 98 2A 7F",
                                "F0 7E 7F 09 03 F7 BA 00 78 CA 00 9A 2A 7F"})
            QVERIFY2(likenessOf(hex, hiHat) > 0.9, hex);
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
