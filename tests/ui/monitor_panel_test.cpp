#include "app.h"
#include "ui/monitor/captures.h"
#include "ui/views/findings_view.h"
#include "ui/views/hex_view.h"
#include "ui/views/plot_view.h"
#include "ui/views/state_view.h"
#include <QFileDialog>

namespace fivepin::test {

class MonitorPanelTest : public QObject {
    Q_OBJECT

    static void chooseFile(const App& app, const char* action, const QString& path) {
        app.trigger(action);
        QDialog* dialog = app.window.findChildren<QFileDialog*>().back();
        dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
        dialog->accept();
    }

private slots:
    static void initTestCase() { ui::applyTheme(ui::ThemeChoice::Light); }

    void theInspectorTellsOfRunningStatusAndShowsAMegabyte() {
        AppOnGear app;
        QVERIFY(app.hear("90 3C 64 3C 00 F0 7D" + QByteArray(1 << 20, 'H').toHex() + "F7"));
        app.clickRow(0);
        QVERIFY(app.shows("3 bytes, 0.96 ms on a DIN cable, no running status"));
        app.clickRow(1);
        QVERIFY(app.shows("2 bytes, 0.64 ms on a DIN cable, under running status"));
        app.clickRow(2);
        const QString line = app.window.findChild<ui::HexView*>()->lineText(1000);
        QVERIFY2(line.contains("48 48") && line.endsWith("HH"), qPrintable(line));
    }

    void theStateFollowsTheNotes() {
        AppOnGear app;
        app.click("State");
        const auto* state = app.window.findChild<ui::StateView*>();
        QVERIFY(app.hear("C2 28 92 3C 64"));
        WAIT_FOR(
            state->accessibleDescription().contains("Channel 3 Violin (41), Strings, C4 (60)"));
        QVERIFY(app.hear("82 3C 00"));
        WAIT_EQUAL(state->accessibleDescription(), "Serial gear, Channel 3 Violin (41), Strings");
    }

    void aClickInThePlotSelectsTheRow() {
        AppOnGear app;
        QVERIFY(app.hear("90 30 64 90 48 64 B0 01 40"));
        app.click("Pause");
        app.click("Plot");
        auto* plot = app.window.findChild<ui::PlotView*>();
        const auto placeOf = [plot](int event) {
            const auto& picture = plot->picture();
            return picture ? picture->placeOf(event).value_or(QPointF()).toPoint() : QPoint();
        };
        for (const int event : {1, 2, 0}) {
            WAIT_FOR(!placeOf(event).isNull());
            QTest::mouseClick(plot->viewport(), Qt::LeftButton, {}, placeOf(event));
            QVERIFY(app.model()->current() == event);
        }
    }

    void aFindingLeadsToItsRowThoughAFilterHidesIt() {
        AppOnGear app;
        app.type("Text filter", "program");
        QVERIFY(app.hear("C0 01 90 3C C0 02"));
        QCOMPARE(named<QPushButton>(app.window, "Findings")->text(), "Findings (1)");
        app.click("Findings");
        auto* findings = app.window.findChild<ui::FindingsView*>();
        WAIT_EQUAL(findings->count(), 1);
        QTest::mouseClick(findings->viewport(), Qt::LeftButton, {}, {50, 10});
        QTest::keyClick(findings, Qt::Key_Return);
        QVERIFY(app.view()->isVisible());
        QVERIFY(app.view()->accessibleDescription().endsWith("Note On was cut short, 90 3C"));
    }

    void theSendBoxPreviewsAndSendsHexAsPeopleTypeIt() {
        const AppOnGear app;
        for (const char* text : {"90 3c 64", "0x90,0x3C,0x64", "903C64", "90h 3Ch 64h"}) {
            app.type("Hex to send", text);
            QVERIFY(app.shows("Ch 1 Note On C4 (60) velocity 100"));
            app.click("Send");
        }
        app.type("Hex to send", "90 3C");
        QVERIFY(app.shows("Note On was cut short"));
        app.click("Send");
        app.type("Hex to send", "F6");
        app.click("Send");
        WAIT_EQUAL(app.gear.hex(), QString("90 3C 64 ").repeated(4) + "F6");
    }

    void aDeviceIsAskedWhoItIs() {
        AppOnGear app;
        app.click("Identify");
        WAIT_EQUAL(app.gear.hex(), "F0 7E 7F 06 01 F7");
        WAIT_FOR(app.shows("No reply"));
        app.gear.send(fromHex("F0 7E 00 06 02 42 19 00 00 00 01 00 01 00 F7"));
        WAIT_FOR(app.shows("Serial gear: Korg, family 19 00"));
    }

    void aLogIsSavedReopenedAndReplayedWhileLiveTrafficIsKept() {
        AppOnGear app;
        QVERIFY(app.hear("90 3C 64 F8 C0 01"));
        chooseFile(app, "Save everything…", scratchFile("take"));
        WAIT_FOR(app.shows("Saved 3 messages in take.fivepin."));
        app.click("Clear");
        chooseFile(app, "Open…", scratchFile("take.fivepin"));
        WAIT_EQUAL(app.rows().join(u' '), "Serial gear<90 3C 64 Serial gear<C0 01");
        app.trigger("Replay the rows shown");
        WAIT_EQUAL(app.gear.hex(), "90 3C 64 C0 01 80 3C 00");
        QCOMPARE(app.rows().size(), 2);
        app.click("Back to live");
        WAIT_EQUAL(app.rows().size(), 3);
    }

    void theRowsShownOrTheSelectionAreExported() {
        AppOnGear app;
        QVERIFY(app.hear("C0 01 F8 C0 02 C0 03"));
        chooseFile(app, "Export the rows shown…", scratchFile("shown"));
        WAIT_FOR(app.shows("Saved 3 messages in shown.csv."));
        app.clickRow(1);
        chooseFile(app, "Export the selection…", scratchFile("one.jsonl"));
        WAIT_FOR(app.shows("Saved 1 message in one.jsonl."));
        QVERIFY(contentOf(scratchFile("one.jsonl")).startsWith(json("{'bytes':'C0 02'")));
    }

    void recordingBeginsAndEndsAtAnyTime() {
        AppOnGear app;
        auto* captures = app.window.findChild<ui::Captures*>();
        const QString path = scratchFile("part.fivepin");
        QVERIFY(app.hear("C0 01"));
        captures->recordTo(path);
        WAIT_EQUAL(app.session.engine().capturePath(), path);
        QVERIFY(app.hear("C0 02"));
        captures->recordTo({});
        WAIT_FOR(app.shows("part.fivepin is complete"));
        QVERIFY(app.hear("C0 03"));
        app.window.open(path);
        WAIT_EQUAL(app.rows(), QStringList{"Serial gear<C0 02"});
    }

    void aFileThatCannotBeOpenedLeavesTheLog() {
        AppOnGear app;
        QVERIFY(app.hear("C0 01"));
        app.window.open(scratchFile("nothing.fivepin"));
        WAIT_FOR(app.shows("Cannot read"));
        QCOMPARE(app.rows().size(), 1);
    }
};

FIVEPIN_TEST(MonitorPanelTest);

} // namespace fivepin::test

#include "monitor_panel_test.moc"
