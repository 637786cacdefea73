#include "drum_names.h"

#include <array>
#include <span>

namespace fivepin::midi {
namespace {

using Words = std::span<const std::string_view>;

constexpr Value7 kXgEffectsBank{126};
constexpr Program kOrchestraKit{48};
constexpr Program kEffectsKit{56};

// clang-format off
constexpr auto kDrumsFrom35 = std::to_array<std::string_view>({
    "Acoustic Bass Drum", "Bass Drum 1", "Side Stick", "Acoustic Snare", "Hand Clap",
    "Electric Snare", "Low Floor Tom", "Closed Hi-Hat", "High Floor Tom", "Pedal Hi-Hat", "Low Tom",
    "Open Hi-Hat", "Low-Mid Tom", "Hi-Mid Tom", "Crash Cymbal 1", "High Tom", "Ride Cymbal 1",
    "Chinese Cymbal", "Ride Bell", "Tambourine", "Splash Cymbal", "Cowbell", "Crash Cymbal 2",
    "Vibraslap", "Ride Cymbal 2", "Hi Bongo", "Low Bongo", "Mute Hi Conga", "Open Hi Conga",
    "Low Conga", "High Timbale", "Low Timbale", "High Agogo", "Low Agogo", "Cabasa", "Maracas",
    "Short Whistle", "Long Whistle", "Short Guiro", "Long Guiro", "Claves", "Hi Wood Block",
    "Low Wood Block", "Mute Cuica", "Open Cuica", "Mute Triangle", "Open Triangle",
});
constexpr auto kGsDrumsFrom27 = std::to_array<std::string_view>({
    "High Q", "Slap", "Scratch Push", "Scratch Pull", "Sticks", "Square Click", "Metronome Click",
    "Metronome Bell",
});
constexpr auto kXgDrumsFrom13 = std::to_array<std::string_view>({
    "Mute Surdo", "Open Surdo", "High Q", "Whip Slap", "Scratch High", "Scratch Low", "Finger Snap",
    "Click Noise", "Metronome Click", "Metronome Bell", "Sequencer Click Low",
    "Sequencer Click High", "Brush Tap", "Brush Swirl", "Brush Slap", "Brush Tap Swirl",
    "Snare Roll", "Castanets", "Soft Snare", "Sticks", "Soft Bass Drum", "Open Rim Shot",
});
/// XG has the first three.
constexpr auto kGsDrumsFrom82 = std::to_array<std::string_view>({
    "Shaker", "Jingle Bell", "Bell Tree", "Castanets", "Mute Surdo", "Open Surdo",
});
constexpr auto kOrchestraFrom27 = std::to_array<std::string_view>({
    "Closed Hi-Hat", "Pedal Hi-Hat", "Open Hi-Hat", "Ride Cymbal",
});
constexpr auto kOrchestraFrom35 = std::to_array<std::string_view>({
    "Concert Bass Drum 2", "Concert Bass Drum 1", "Side Stick", "Concert Snare", "Castanets",
    "Concert Snare", "Timpani", "Timpani", "Timpani", "Timpani", "Timpani", "Timpani", "Timpani",
    "Timpani", "Timpani", "Timpani", "Timpani", "Timpani", "Timpani",
});
// clang-format on

std::string_view wordAt(Words words, int index) {
    return index >= 0 && index < std::ssize(words) ? words[index] : std::string_view();
}

std::string_view xgKitName(const Sound& sound) {
    if (sound.kit == KitLayout::Effects)
        return sound.program == Program(1) ? "SFX Kit 2" : "SFX Kit";
    switch (sound.program.value()) {
    case 1: return "Standard Kit 2";
    case 16: return "Rock Kit";
    case 24: return "Electro Kit";
    case kOrchestraKit.value(): return "Symphony Kit";
    case kEffectsKit.value(): return "Drum kit";
    default: return {};
    }
}

std::string_view gsKitName(Program program) {
    switch (program.value()) {
    case 1: return "Standard Kit 2";
    case 25: return "TR-808 Analog Kit";
    case 26: return "Dance Kit";
    case 127: return "CM-64/32L Kit";
    default: return {};
    }
}

} // namespace

std::string_view drumName(Note note, const Sound& sound) {
    const int key = note.value();
    if (sound.kit == KitLayout::Effects)
        return {};
    if (sound.kit == KitLayout::Orchestra) {
        const std::string_view own =
            key < 35 ? wordAt(kOrchestraFrom27, key - 27) : wordAt(kOrchestraFrom35, key - 35);
        if (!own.empty())
            return own;
    }
    const bool isXg = sound.standard == Standard::Xg;
    if (sound.standard == Standard::GeneralMidi || (key >= 35 && key < 82))
        return wordAt(kDrumsFrom35, key - 35);
    if (key < 35)
        return isXg ? wordAt(kXgDrumsFrom13, key - 13) : wordAt(kGsDrumsFrom27, key - 27);
    return wordAt(isXg ? Words(kGsDrumsFrom82).first(3) : Words(kGsDrumsFrom82), key - 82);
}

std::string_view drumKitName(const Sound& sound) {
    const std::string_view own = sound.standard == Standard::Xg   ? xgKitName(sound)
                                 : sound.standard == Standard::Gs ? gsKitName(sound.program)
                                                                  : std::string_view();
    if (!own.empty())
        return own;
    switch (sound.program.value()) { // As General MIDI 2 has them.
    case 0: return "Standard Kit";
    case 8: return "Room Kit";
    case 16: return "Power Kit";
    case 24: return "Electronic Kit";
    case 25: return "Analog Kit";
    case 32: return "Jazz Kit";
    case 40: return "Brush Kit";
    case kOrchestraKit.value(): return "Orchestra Kit";
    case kEffectsKit.value(): return "SFX Kit";
    default: return "Drum kit";
    }
}

KitLayout kitLayoutOf(const Sound& sound) {
    if (!sound.drums || sound.standard == Standard::GeneralMidi)
        return KitLayout::Usual;
    if (sound.standard == Standard::Xg)
        return msb(sound.bank) == kXgEffectsBank ? KitLayout::Effects : KitLayout::Usual;
    return sound.program == kEffectsKit     ? KitLayout::Effects
           : sound.program == kOrchestraKit ? KitLayout::Orchestra
                                            : KitLayout::Usual;
}

} // namespace fivepin::midi
