#include "port_entries.h"

#include "midi/text.h"

namespace fivepin::ui {

QStringList portEntries(const session::PortList& ports, midi::Direction direction) {
    const auto isUsed = [direction](const session::PortStatus& port) {
        return direction == midi::Direction::In ? port.input : port.output;
    };
    QStringList entries;
    for (const session::PortStatus& port : ports) {
        const auto hasItsName = [&](const session::PortStatus& other) {
            return isUsed(other) && other.isCalled(port.name);
        };
        if (isUsed(port))
            entries +=
                std::ranges::count_if(ports, hasItsName) > 1 ? port.spec.toString() : port.name;
    }
    return entries;
}

bool setPortEntries(QComboBox& list, QStringList ports, const QString& none,
                    const QString& current) {
    ports.prepend({});
    if (!ports.contains(current))
        ports += current;
    QStringList listed;
    for (int index = 0; index < list.count(); ++index)
        listed += list.itemData(index).toString();
    if (listed != ports) {
        list.clear();
        for (const QString& port : ports)
            list.addItem(port.isEmpty() ? none : printable(port), port);
    }
    list.setCurrentIndex(static_cast<int>(ports.indexOf(current)));
    return listed != ports;
}

} // namespace fivepin::ui
