#include "real_window.h"

#include "support/suite.h"

namespace fivepin::test {
namespace {

const QStringList& withFreshSettings(const QStringList& arguments) {
    static int count = 0;
    qputenv("XDG_CONFIG_HOME", scratchFile("config" + QString::number(++count)).toUtf8());
    return arguments;
}

} // namespace

bool xdotool(const QString& words) {
    return Child("xdotool", words.split(u' ')).exitCode() == 0;
}

RealWindow::RealWindow(const QStringList& arguments)
    : Child("fivepin", withFreshSettings(arguments)) {
    const auto isActive = [&] {
        Child active("xdotool", {"getwindowfocus", "getwindowpid"});
        return active.exitCode() == 0 && active.out().toLongLong() == processId();
    };
    if (!QTest::qWaitFor(isActive, kTimeoutMs))
        qFatal("The window did not open: %s", qPrintable(err()));
    Child active("xdotool", {"getwindowfocus"});
    active.exitCode();
    id_ = active.out().trimmed();
}

bool RealWindow::pointAt(QPoint place) const {
    return xdotool(QString("mousemove --window %1 %2 %3").arg(id_).arg(place.x()).arg(place.y()));
}

bool RealWindow::activate() const {
    return xdotool("windowactivate --sync " + id_);
}

} // namespace fivepin::test
