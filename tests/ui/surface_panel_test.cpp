#include "gestures.h"
#include "support/played.h"
#include "support/suite.h"
#include "ui/surface/surface_panel.h"
#include <QAction>

namespace fivepin::test {

class SurfacePanelTest : public QObject {
    Q_OBJECT

    struct Desk : Played {
        ui::SurfacePanel panel{performer, Relative::TwosComplement};

        Desk() { std::ignore = showActive(panel); }
        QWidget* operator[](const char* name) const { return named<QWidget>(panel, name); }
    };

private slots:
    void aFaderSendsEveryChange() {
        Desk desk;
        scroll(desk["Volume"], 1);
        QTest::keyClick(desk["Volume"], Qt::Key_Up);
        QTest::keyClick(desk["Volume"], Qt::Key_PageDown);
        QCOMPARE(desk.take(), "B0 07 65 B0 07 66 B0 07 56");

        QTest::mousePress(desk["Pan"], Qt::LeftButton); // On its cap, which must not jump.
        QCOMPARE(desk.take(), "");
        dragTo(desk["Pan"], {0, -100});
        dragTo(desk["Pan"], {0, 500});
        QTest::mouseRelease(desk["Pan"], Qt::LeftButton);
        QCOMPARE(desk.take(), "B0 0A 7F B0 0A 00");
        QTest::mouseClick(desk["Pan"], Qt::LeftButton, {}, {20, 18});
        QCOMPARE(desk.take(), "B0 0A 7F");
    }

    void eachChannelKeepsItsFaders() {
        Desk desk;
        scroll(desk["Volume"], -10);
        desk.take();
        desk.performer.setChannel(Channel::fromNumber(2));
        scroll(desk["Volume"], 1);
        desk.performer.setChannel(Channel::fromNumber(1));
        scroll(desk["Volume"], 1);
        QCOMPARE(desk.take(), "B1 07 65 B0 07 5B");
    }

    void anEncoderTurnsWithoutEnd() {
        Desk desk;
        scroll(desk["CC 16"], -1);
        QTest::keyClick(desk["CC 23"], Qt::Key_Right);
        QCOMPARE(desk.take(), "B0 10 7F B0 17 01");
        QTest::mousePress(desk["CC 17"], Qt::LeftButton, {}, {10, 10});
        dragTo(desk["CC 17"], {10, 10 - 600});
        QCOMPARE(desk.take(), asHex(fromHex("B0 11 0F").repeated(20)));
        QTest::mouseRelease(desk["CC 17"], Qt::LeftButton);
    }

    void theEncodersModeCanBeChosen() {
        Desk desk;
        for (QAction* mode : desk["Encoder mode"]->findChildren<QAction*>()) {
            if (mode->isCheckable()) {
                mode->trigger();
                scroll(desk["CC 16"], -2);
            }
        }
        QCOMPARE(desk.take(), "B0 10 7E B0 10 42 B0 10 3E B0 10 3E");
        scroll(desk["CC 16"], -100);
        scroll(desk["CC 16"], -1);
        QCOMPARE(desk.take(), "B0 10 00");
    }

    void aPadWorksByClickDragWheelAndKeys() {
        Desk desk;
        scroll(desk["Kick"], 1);
        QTest::mousePress(desk["Kick"], Qt::LeftButton, {}, {10, 30});
        dragTo(desk["Kick"], {10, 10});
        QTest::mouseRelease(desk["Kick"], Qt::LeftButton);
        QCOMPARE(desk.take(), "99 24 69 A9 24 20 A9 24 00 89 24 00");

        desk["Snare"]->setFocus();
        QTest::keyClick(desk["Snare"], Qt::Key_Down);
        QTest::keyPress(desk["Snare"], Qt::Key_Return);
        desk["Kick"]->setFocus();
        QCOMPARE(desk.take(), "99 26 5F 89 26 00");
    }
};

FIVEPIN_TEST(SurfacePanelTest);

} // namespace fivepin::test

#include "surface_panel_test.moc"
