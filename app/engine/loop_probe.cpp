#include "loop_probe.h"

#include <QCoreApplication>

namespace fivepin::engine {
namespace {

QByteArray twoDataBytes(qint64 value) {
    return QByteArray(1, static_cast<char>(value >> 7 & 0x7F)) + static_cast<char>(value & 0x7F);
}

const QByteArray& probeStart() {
    static const QByteArray start =
        "\xF0\x7D\x4C" + twoDataBytes(QCoreApplication::applicationPid());
    return start;
}

} // namespace

midi::Event loopProbe(Value14 number) {
    return midi::Event::of(midi::EventKind::SysEx,
                           probeStart() + twoDataBytes(number.value()) + '\xF7');
}

std::optional<Value14> numberOfLoopProbe(const midi::Event& event) {
    const qsizetype at = probeStart().size();
    if (event.kind != midi::EventKind::SysEx || event.data.size() != at + 3 ||
        !event.data.startsWith(probeStart()))
        return std::nullopt;
    return Value14(event.data[at] << 7 | event.data[at + 1]);
}

} // namespace fivepin::engine
