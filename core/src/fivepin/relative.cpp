#include "relative.h"

namespace fivepin {

Value7 encodeRelative(Relative encoding, int16_t steps) {
    if (steps > kMaxRelativeSteps)
        steps = kMaxRelativeSteps;
    if (steps < -kMaxRelativeSteps)
        steps = -kMaxRelativeSteps;
    switch (encoding) {
    case Relative::TwosComplement: return Value7(steps < 0 ? 128 + steps : steps);
    case Relative::SignMagnitude: return Value7(steps < 0 ? 64 - steps : steps);
    case Relative::BinaryOffset: break;
    }
    return Value7(64 + steps);
}

int16_t decodeRelative(Relative encoding, Value7 value) {
    const int raw = value.value();
    switch (encoding) {
    case Relative::TwosComplement: return static_cast<int16_t>(raw < 64 ? raw : raw - 128);
    case Relative::SignMagnitude: return static_cast<int16_t>(raw < 64 ? raw : 64 - raw);
    case Relative::BinaryOffset: break;
    }
    return static_cast<int16_t>(raw - 64);
}

} // namespace fivepin
