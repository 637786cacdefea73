#include "density.h"

#include "midi/text.h"

namespace fivepin::midi {

QString densityWarning(const Song& song, double speed) {
    constexpr std::chrono::milliseconds kTooLate{100};
    std::chrono::duration<double> busyUntil{};
    std::chrono::duration<double> worst{};
    Timestamp worstAt{};
    bool hasBegun = false;
    for (const Song::Item& item : song.items) {
        // The setting up before the first note delays everything alike.
        hasBegun = hasBegun || (item.hasChannel() && item.message.startsNote());
        if (!hasBegun || item.kind != EventKind::Message)
            continue;
        const std::chrono::duration<double> due = item.time / speed;
        if (item.message.startsNote() && busyUntil - due > worst) {
            worst = busyUntil - due;
            worstAt = item.time;
        }
        busyUntil = std::max(busyUntil, due) + item.message.size() * kDinByteTime;
    }
    if (worst <= kTooLate)
        return {};
    return Text::tr("The song is too dense for a DIN cable: at %1, notes would come %2 s late.")
        .arg(minutesText(worstAt))
        .arg(worst.count(), 0, 'f', 1);
}

} // namespace fivepin::midi
