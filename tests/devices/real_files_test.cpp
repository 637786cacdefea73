#include "devices/import.h"
#include "devices/panel.h"
#include "mapping/format/mapping_file.h"
#include "on_device.h"

#include <QJsonArray>

namespace fivepin::test {

class RealFilesTest : public QObject {
    Q_OBJECT

    /// Python's own readers say what the files hold.
    static QList<QJsonObject> referenceFor(const QString& folder) {
        Child reader("python3", {FIVEPIN_TESTS_DIR "/devices/reference.py", folder});
        return reader.exitCode() == 0 ? reader.objects() : QList<QJsonObject>();
    }

    static void checkFile(const QJsonObject& file) {
        const QString path = file["path"].toString();
        const midi::SharedDevice device =
            std::make_shared<midi::Device>(devices::DeviceFile::read(path).devices.front());
        for (const auto& value : file["checks"].toArray()) {
            const QJsonObject check = value.toObject();
            OnDevice port(device);
            const QString text = port.play(check["hex"].toString().toLatin1());
            const QString found =
                check.contains("parameter") ? port.lastJson()["parameter"].toString() : text;
            const QString wanted =
                check[check.contains("parameter") ? "parameter" : "text"].toString();
            QVERIFY2(check.contains("parameter") ? found == wanted : found.contains(wanted),
                     qPrintable(path + ": " + check["hex"].toString() + " gave " + found +
                                ", not " + wanted));
        }
        checkPanel(*device);
    }

    /// It can be saved and opened, and no bank is too full to show.
    static void checkPanel(const midi::Device& device) {
        if (devices::sectionsOf(device).empty())
            return;
        const mapping::Mapping panel = devices::panelFor(device);
        mapping::saveMapping(panel, scratchFile("panel.json"));
        const mapping::MappingFile again = mapping::MappingFile::read(scratchFile("panel.json"));
        QVERIFY2(again.warning.isEmpty() && again.mapping.controls.size() == panel.controls.size(),
                 qPrintable(device.name()));
        for (const QString& bank : panel.banks())
            QVERIFY(std::ranges::count(panel.controls, bank, &mapping::Control::bank) <= 66);
    }

private slots:
    void everyFileOfMidiGuideLoads() {
        const QString folder = qEnvironmentVariable("FIVEPIN_TEST_DATA") + "/midi-guide";
        if (!QFileInfo::exists(folder))
            QSKIP("FIVEPIN_TEST_DATA does not name a folder that holds midi-guide.");
        const QList<QJsonObject> files = referenceFor(folder);
        QVERIFY(files.size() > 100);
        std::ranges::for_each(files, checkFile);
        const devices::Imported imported =
            devices::importPaths(devices::Library::usual(), {folder});
        QCOMPARE(imported.devices.size(), files.size() - 1); // One is a drum map.
        QCOMPARE(imported.warnings.filter("Cannot use"), QStringList());
    }

    void everyFileOfArdourLoads() {
        const devices::Library library = devices::Library::usual();
        if (library.installed.isEmpty())
            QSKIP("The package ardour-data is not installed.");
        const QList<QJsonObject> files = referenceFor(library.installed.front());
        QVERIFY(files.size() > 400);
        std::ranges::for_each(files, checkFile);
        QCOMPARE(library.index().warnings, QStringList());
    }
};

FIVEPIN_TEST(RealFilesTest);

} // namespace fivepin::test

#include "real_files_test.moc"
