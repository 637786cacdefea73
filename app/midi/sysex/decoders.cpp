#include "decoders.h"

#include <algorithm>
#include <array>

namespace fivepin::midi::sysex {
namespace {

struct DecoderRow {
    std::array<std::uint8_t, 3> id; ///< One byte, or three if the first is 0.
    DecodeFunction decode;
};

constexpr auto kDecoders = std::to_array<DecoderRow>({
    {{0x00, 0x00, 0x66}, decodeMackie},
    {{0x41}, decodeRoland},
    {{0x43}, decodeYamaha},
    {{0x7E}, decodeUniversal},
    {{0x7F}, decodeUniversal},
});

} // namespace

DecodeFunction decoderFor(Bytes id) {
    const auto* found = std::ranges::find_if(kDecoders, [&](const DecoderRow& row) {
        return !id.empty() && std::equal(id.begin(), id.end(), row.id.begin());
    });
    return found == kDecoders.end() ? nullptr : found->decode;
}

} // namespace fivepin::midi::sysex
