// Compiled apart from the other files, since the kernel's header and alsa-lib's clash.

#include "buffer_level.h"

#include <QFile>

#include <sound/asequencer.h>
#include <sys/ioctl.h>

namespace fivepin::ports::alsa {

std::optional<BufferLevel> levelOfClient(int descriptor, int client) {
    snd_seq_client_pool pool{};
    pool.client = client;
    if (::ioctl(descriptor, SNDRV_SEQ_IOCTL_GET_CLIENT_POOL, &pool) < 0 || pool.input_pool <= 0)
        return std::nullopt;
    return BufferLevel{pool.input_pool - pool.input_free, pool.input_pool};
}

std::optional<BufferLevel> levelOfDevice(int card, int port) {
    constexpr int kPortsPerDevice = 32;
    QFile report(
        QStringLiteral("/proc/asound/card%1/midi%2").arg(card).arg(port / kPortsPerDevice));
    if (!report.open(QIODevice::ReadOnly))
        return std::nullopt;
    return levelInReport(report.readAll(), port % kPortsPerDevice);
}

std::optional<BufferLevel> levelInReport(const QByteArray& report, int output) {
    const QByteArray heading = "Output " + QByteArray::number(output);
    bool inSection = false;
    int size = 0;
    for (const QByteArray& line : report.split('\n')) {
        if (!line.startsWith(' '))
            inSection = line == heading;
        const int value = line.mid(line.indexOf(':') + 1).trimmed().toInt();
        if (inSection && line.contains("Buffer size"))
            size = value;
        if (inSection && line.contains("Avail") && size > 0)
            return BufferLevel{size - value, size};
    }
    return std::nullopt;
}

} // namespace fivepin::ports::alsa
