#include "scaling.h"

#include <algorithm>
#include <cmath>

namespace fivepin::mapping {
namespace {

int stretched(int place, int from, int to) {
    return (2 * place * to + from) / (2 * from);
}

/// Each half is scaled alone. In shrinking, each result takes an equal share of the values, as it
/// would if bits were dropped.
Level byHalves(int value, Range from, Range to) {
    const int fromCentre = from.centre().value();
    const int toCentre = to.centre().value();
    if (value <= fromCentre) {
        const int place = value - from.low.value();
        const int given = fromCentre - from.low.value();
        const int wanted = toCentre - to.low.value();
        return Level(to.low.value() +
                     (wanted < given ? place * wanted / given : stretched(place, given, wanted)));
    }
    const int place = value - fromCentre;
    const int given = from.high.value() - fromCentre;
    const int wanted = to.high.value() - toCentre;
    return Level(toCentre + (wanted < given ? place * (wanted + 1) / (given + 1)
                                            : stretched(place, given, wanted)));
}

/// Turned over about its centre, which stays where it is.
int mirrored(int value, Range range) {
    const int centre = range.centre().value();
    const int below = centre - range.low.value();
    const int above = range.high.value() - centre;
    if (above == 0)
        return range.low.value() + range.high.value() - value;
    return value <= centre ? centre + stretched(centre - value, below, above)
                           : centre - stretched(value - centre, above, below);
}

} // namespace

Level Range::clamped(int value) const {
    return Level(std::clamp<int>(value, low.value(), high.value()));
}

Level scale(Level level, Range from, Range to, Curve curve, bool invert) {
    const int given = from.clamped(level.value()).value();
    if (given == from.high.value())
        return invert ? to.low : to.high;
    if (given == from.low.value())
        return invert ? to.high : to.low;
    const int value = invert ? mirrored(given, from) : given;
    if (curve == Curve::Linear)
        return byHalves(value, from, to);
    const double share = (value - from.low.value()) / static_cast<double>(from.span());
    const double curved = curve == Curve::Soft ? std::sqrt(share) : share * share;
    return Level(to.low.value() + static_cast<int>(std::lround(curved * to.span())));
}

} // namespace fivepin::mapping
