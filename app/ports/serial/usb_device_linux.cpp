#include "usb_device.h"

#include <QDir>

namespace fivepin::ports {
namespace {

constexpr QStringView kLinksByIdentity = u"/dev/serial/by-id/";
constexpr QStringView kLinksBySocket = u"/dev/serial/by-path/";

QString attributeOf(const QDir& device, const QString& name) {
    QFile file(device.filePath(name));
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()).trimmed() : QString();
}

} // namespace

std::vector<UsbSerialDevice> usbSerialDevices() {
    std::vector<UsbSerialDevice> devices;
    const QDir terminals(QStringLiteral("/sys/class/tty"));
    for (const QString& name :
         terminals.entryList({"tty[A-Z][A-Z]*"}, QDir::Dirs | QDir::CaseSensitive)) {
        const QString folder = QFileInfo(terminals.filePath(name + "/device")).canonicalFilePath();
        if (folder.isEmpty())
            continue;
        // An adapter's port lies one level below its USB interface, and a CDC port is the
        // interface.
        QDir device(folder);
        QString port;
        if (!device.exists("bInterfaceNumber")) {
            port = attributeOf(device, "port_number");
            device.cdUp();
        }
        const QString interface = attributeOf(device, "bInterfaceNumber");
        if (interface.isEmpty() || !device.cdUp())
            continue;
        devices.push_back({"/dev/" + name, attributeOf(device, "idVendor").toUShort(nullptr, 16),
                           attributeOf(device, "idProduct").toUShort(nullptr, 16),
                           attributeOf(device, "serial"), interface + u'.' + port, device.dirName(),
                           attributeOf(device, "devnum").toInt()});
    }
    return devices;
}

QString linkTo(const QString& path, DeviceLink kind) {
    const QDir links(
        (kind == DeviceLink::ByIdentity ? kLinksByIdentity : kLinksBySocket).toString());
    for (const QFileInfo& link : links.entryInfoList(QDir::System | QDir::Files)) {
        if (link.canonicalFilePath() == path)
            return link.filePath();
    }
    return {};
}

bool isLinkByIdentity(const QString& name) {
    return name.startsWith(kLinksByIdentity);
}

} // namespace fivepin::ports
