#include "tty.h"

#include <QDir>

#include <linux/serial.h>
#include <poll.h>
#include <sys/ioctl.h>

namespace fivepin::ports::tty {

qint64 queuedOutput(int descriptor) {
    int count = 0;
    return ioctl(descriptor, TIOCOUTQ, &count) == 0 ? count : 0;
}

bool hasHungUp(int descriptor) {
    pollfd line{descriptor, 0, 0};
    return poll(&line, 1, 0) != 0;
}

void requestLowLatency(int descriptor) {
    serial_struct settings{};
    if (ioctl(descriptor, TIOCGSERIAL, &settings) == 0) {
        settings.flags |= static_cast<int>(ASYNC_LOW_LATENCY);
        ioctl(descriptor, TIOCSSERIAL, &settings);
    }
}

QString owningGroup(const QString& device) {
    return QFileInfo(device).group();
}

QString stablePath(const QString& device) {
    const QDir links(QStringLiteral("/dev/serial/by-id"));
    for (const QFileInfo& link : links.entryInfoList(QDir::System | QDir::Files)) {
        if (link.canonicalFilePath() == device)
            return link.filePath();
    }
    return device;
}

} // namespace fivepin::ports::tty
