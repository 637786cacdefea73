#include "ports/alsa/buffer_level.h"
#include "ports/jack/jack_names.h"
#include "support/suite.h"

namespace fivepin::test {

class SystemNamesTest : public QObject {
    Q_OBJECT

private slots:
    void theTwoPortsOfAJackDeviceReadTheSame() {
        using ports::jack::withoutDirection;
        for (const auto& [in, out] :
             {std::pair("system:midi_capture_2", "system:midi_playback_2"),
              {"a2j:Keys [20] (capture): MIDI 1", "a2j:Keys [20] (playback): MIDI 1"},
              {"Midi-Bridge:Keys:(capture_0) MIDI 1", "Midi-Bridge:Keys:(playback_0) MIDI 1"},
              {"synth:MidiOut", "synth:midiin"}})
            QCOMPARE(withoutDirection(in), withoutDirection(out));
        QVERIFY(withoutDirection("system:midi_capture_1") !=
                withoutDirection("system:midi_playback_2"));
        QVERIFY(withoutDirection("rack:violin") != withoutDirection("rack:violout"));
    }

    void readsTheLevelOfADriversBuffer() {
        const QByteArray report =
            "Keys\n\nOutput 0\n  Tx bytes     : 9\nOutput 1\n  Tx bytes     : 3\n  Buffer size  : "
            "4096\n"
            "  Avail        : 4000\nInput 0\n  Buffer size  : 4096\n  Avail        : 0\n";
        QVERIFY(!ports::alsa::levelInReport(report, 0));
        QVERIFY(ports::alsa::levelInReport(report, 1) == (ports::alsa::BufferLevel{96, 4096}));
    }
};

FIVEPIN_TEST(SystemNamesTest);

} // namespace fivepin::test

#include "system_names_test.moc"
