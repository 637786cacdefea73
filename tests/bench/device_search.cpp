#include "device_search.h"

#include "devices/library.h"
#include "gauges.h"
#include "ui/devices/device_window.h"
#include "ui/gestures.h"

#include <QDir>
#include <QLineEdit>
#include <QListView>
#include <QTemporaryDir>

namespace fivepin::bench {

void measureDeviceSearch(Report& report) {
    const QTemporaryDir home;
    qputenv("XDG_DATA_HOME", home.filePath("data").toUtf8());
    qputenv("XDG_CACHE_HOME", home.filePath("cache").toUtf8());
    const QDir folder(devices::Library::usual().importedFolder());
    folder.mkpath(".");
    for (int number = 0; number < 420; ++number) {
        QString rows = "manufacturer,device,parameter_name,cc_msb\n";
        for (int controller = 1; controller < 72; ++controller)
            rows += QStringLiteral("Maker %1,Model %2,Knob %3,%3\n")
                        .arg(number / 8)
                        .arg(number)
                        .arg(controller);
        saveFile(folder.filePath(QStringLiteral("%1.csv").arg(number)), rows.toUtf8());
    }
    for (const char* cache : {"first", "later"}) {
        session::Session session;
        ui::CatalogWatcher watcher;
        Clock::time_point start = Clock::now();
        ui::DeviceWindow window(session, watcher, nullptr);
        window.present();
        const QAbstractItemModel& list = *test::named<QListView>(window, "Instruments")->model();
        runUntil(
            "the library", [&] { return list.rowCount() > 0; }, 1);
        const QString name =
            QStringLiteral("%1 devices, %2 opening: ").arg(list.rowCount()).arg(cache);
        report.add(name + "until listed", millisecondsSince(start), "ms");
        double longest = 0;
        for (const QChar key :
             QStringLiteral("roland jv\b\b\b\b\b\b\b\b\bmodel 41\b\b\b\b\b\b\b\b")) {
            start = Clock::now();
            QTest::keyClick(test::named<QLineEdit>(window, "Find your instrument"), key.toLatin1());
            window.repaint();
            longest = std::max(longest, millisecondsSince(start));
            QTest::qWait(100);
        }
        report.add(name + "slowest key, until painted", longest, "ms", 50);
    }
}

} // namespace fivepin::bench
