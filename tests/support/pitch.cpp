#include "pitch.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace fivepin::test {

double pitchOf(std::span<const float> samples, int sampleRate) {
    constexpr float kSilence = 1e-3F;
    constexpr double kCloseEnough = 0.1;
    const std::size_t longest = sampleRate / 50;
    if (samples.size() < 3 * longest || std::ranges::max(samples) < kSilence)
        return 0;

    // How unlike itself the sound is after each lag, relative to the mean of the shorter lags.
    std::vector<double> unlike(longest + 1, 1);
    double total = 0;
    for (std::size_t lag = 1; lag <= longest; ++lag) {
        double sum = 0;
        for (std::size_t at = 0; at + longest < samples.size(); ++at)
            sum += std::pow(samples[at] - samples[at + lag], 2);
        total += sum;
        unlike[lag] = sum * static_cast<double>(lag) / total;
    }
    for (std::size_t lag = 2; lag < longest; ++lag) {
        const double before = unlike[lag - 1];
        const double after = unlike[lag + 1];
        if (unlike[lag] > kCloseEnough || after < unlike[lag])
            continue;
        const double period =
            static_cast<double>(lag) + (before - after) / (2 * (before - 2 * unlike[lag] + after));
        return 69 + 12 * std::log2(sampleRate / period / 440);
    }
    return 0;
}

} // namespace fivepin::test
