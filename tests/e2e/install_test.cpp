#include "support/servers.h"
#include "support/suite.h"
#include <QDir>

namespace fivepin::test {

/// What `cmake --install` gives, in a folder of its own.
class InstallTest : public QObject {
    Q_OBJECT

    static QString installed(const QString& path) { return scratchFile("prefix/" + path); }
    static bool runs(const QString& program, const QStringList& arguments) {
        Child child(program, arguments);
        return child.exitCode() == 0 ||
               (qWarning("%s", qPrintable(child.out() + child.err())), false);
    }

private slots:
    static void initTestCase() {
        QVERIFY(runs("cmake", {"--install", builtFile({}), "--prefix", installed({})}));
    }

    void theDemoBoardRunsTheInstalledFirmware() {
        QVERIFY(runs(installed("bin/fivepin-cli"), {"board", "info", "demo"}));
        QVERIFY(QFile::remove(installed("share/fivepin/firmware/mega.elf")));
        QCOMPARE(Child(installed("bin/fivepin-cli"), {"board", "info", "demo"}).exitCode(), 1);
    }

    void theDesktopEntryIsValid() {
        QVERIFY(runs("desktop-file-validate", {installed("share/applications/fivepin.desktop")}));
    }

    void coreIsACMakePackage() {
        QVERIFY(runs("cmake",
                     {"-S", QString(FIVEPIN_TESTS_DIR) + "/install", "-B", scratchFile("consumer"),
                      "-G", "Ninja", "-DCMAKE_PREFIX_PATH=" + installed({}),
                      QString("-DCMAKE_CXX_FLAGS=") + FIVEPIN_CXX_FLAGS}));
        QVERIFY(runs("cmake", {"--build", scratchFile("consumer")}));
        QVERIFY(Child(scratchFile("consumer/consumer"), {}).says("903C64"));
    }

    void coreIsAnArduinoLibrary() {
        const QString libraries = scratchFile("libraries");
        QVERIFY(QDir().mkpath(libraries) && QDir().mkpath(scratchFile("sketch")));
        QVERIFY(runs("cmake", {"-E", "chdir", libraries, "cmake", "-E", "tar", "xf",
                               installed("share/fivepin/Fivepin.zip")}));
        QVERIFY(runs("arduino-builder",
                     {"-compile", "-fqbn", "arduino:avr:uno", "-build-path", scratchFile("sketch"),
                      "-hardware", "/usr/share/arduino/hardware", "-hardware",
                      "/usr/share/arduino-builder", "-tools", "/usr/share/arduino-builder",
                      "-libraries", libraries, "-prefs",
                      "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__",
                      libraries + "/Fivepin/examples/Controller/Controller.ino"}));
    }
};

FIVEPIN_TEST(InstallTest);

} // namespace fivepin::test

#include "install_test.moc"
