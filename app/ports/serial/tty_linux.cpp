#include "tty.h"

#include "midi/text.h"
#include "usb_device.h"

#include <QFileInfo>

#include <fcntl.h>
#include <linux/serial.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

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

void closeKeepingSettings(int descriptor) {
    ioctl(descriptor, TIOCNXCL);
    if (queuedOutput(descriptor) > 0)
        tcflush(descriptor, TCOFLUSH); // Or closing would wait half a minute for a stalled device.
    const int nothing = ::open("/dev/null", O_RDWR | O_CLOEXEC);
    ::dup3(nothing, descriptor, O_CLOEXEC);
    ::close(nothing);
}

QString howToGetAccess(const QString& device) {
    const QFileInfo file(device);
    if (file.groupId() != 0 && file.permission(QFile::ReadGroup | QFile::WriteGroup)) {
        return Text::tr("Join its group with \"sudo usermod -aG %1 $USER\", then log in again.")
            .arg(file.group());
    }
    const std::vector<UsbSerialDevice> devices = usbSerialDevices();
    const auto usb = std::ranges::find(devices, file.canonicalFilePath(), &UsbSerialDevice::path);
    const QString match =
        usb == devices.end()
            ? QStringLiteral("KERNEL==\"%1\"").arg(QFileInfo(file.canonicalFilePath()).fileName())
            : QStringLiteral("ATTRS{idVendor}==\"%1\", ATTRS{idProduct}==\"%2\"")
                  .arg(usb->vendorId, 4, 16, QChar(u'0'))
                  .arg(usb->productId, 4, 16, QChar(u'0'));
    return Text::tr(
               "Only %1 may open it. To allow whoever sits at this computer, put the line "
               "SUBSYSTEM==\"tty\", %2, TAG+=\"uaccess\" into /etc/udev/rules.d/70-fivepin.rules, "
               "and plug it in again.")
        .arg(file.owner(), match);
}

} // namespace fivepin::ports::tty
