#pragma once

#include <QtGlobal>

#include <algorithm>
#include <limits>
#include <vector>

namespace fivepin::midi {

/// Which of up to 65,535 tracks has the earliest event, and among equals the first. It is a
/// tournament tree, which unlike a heap has no branch to mispredict.
class NextTrack {
public:
    explicit NextTrack(std::size_t tracks) : tracks_(tracks), winners_(2 * tracks, kEnded) {}

    /// The tick must be below 2^47.
    void set(std::size_t track, qint64 tick) {
        replay(track, static_cast<quint64>(tick) << 16U | track);
    }
    void end(std::size_t track) { replay(track, kEnded); }

    bool exists() const { return winners_[1] != kEnded; }
    std::size_t track() const { return winners_[1] & 0xFFFFU; }
    qint64 tick() const { return static_cast<qint64>(winners_[1] >> 16U); }

private:
    static constexpr quint64 kEnded = std::numeric_limits<quint64>::max();

    void replay(std::size_t track, quint64 winner) {
        std::size_t node = tracks_ + track;
        for (; node > 1; node /= 2) {
            winners_[node] = winner;
            winner = std::min(winner, winners_[node ^ 1U]);
        }
        winners_[node] = winner;
    }

    std::size_t tracks_;
    std::vector<quint64> winners_; ///< Node n has the children 2n and 2n + 1.
};

} // namespace fivepin::midi
