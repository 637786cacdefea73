#include "support/suite.h"
#include "ui/keyboard/piano_layout.h"

namespace fivepin::test {

class PianoLayoutTest : public QObject {
    Q_OBJECT

    static ui::PianoLayout layoutAt(ui::PianoSize size, int octave, qreal width = 1000) {
        return {size, {Note(48 + 12 * octave), Note(79 + 12 * octave)}, QRectF(0, 0, width, 100)};
    }

private slots:
    void hasEightyEightKeysFromTheLowA() {
        const ui::NoteRange range = layoutAt(ui::PianoSize::Keys88, 0).range();
        QCOMPARE(range.low.value(), 21);
        QCOMPARE(range.high.value(), 108);
    }

    void everyNoteCanBeHitAtEverySize() {
        for (const ui::PianoSize size : ui::kPianoSizes) {
            QSet<int> hit;
            for (int octave = -4; octave <= 4; ++octave) {
                const ui::PianoLayout layout = layoutAt(size, octave, 520);
                for (int x = 0; x < 520; ++x) {
                    for (const int y : {30, 90})
                        hit += layout.noteAt(QPointF(x, y)).value_or(Note(60)).value();
                }
            }
            QCOMPARE(hit.size(), 128);
        }
    }

    void blackKeysLieOnTop() {
        const ui::PianoLayout layout = layoutAt(ui::PianoSize::Keys88, 0);
        const qreal x = layout.keyRect(Note(60)).right() - 1;
        QVERIFY(layout.noteAt({x, 10}) == Note(61));
        QVERIFY(layout.noteAt({x, 90}) == Note(60));
        QVERIFY(!layout.noteAt({x, 101}));
    }

    void theFrontOfAKeyIsLoudest() {
        const ui::PianoLayout layout = layoutAt(ui::PianoSize::Keys88, 0);
        for (const Note note : {Note(60), Note(61)}) {
            QCOMPARE(layout.velocityAt(note, layout.keyRect(note).topLeft()).value(), 16);
            QCOMPARE(layout.velocityAt(note, layout.keyRect(note).bottomLeft()).value(), 127);
        }
    }
};

FIVEPIN_TEST(PianoLayoutTest);

} // namespace fivepin::test

#include "piano_layout_test.moc"
