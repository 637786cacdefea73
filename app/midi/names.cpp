#include "names.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <span>

namespace fivepin::midi {
namespace {

constexpr auto kPitchClasses =
    std::to_array({"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"});

// clang-format off
constexpr auto kPrograms = std::to_array({
    "Acoustic Grand Piano", "Bright Acoustic Piano", "Electric Grand Piano", "Honky-tonk Piano",
    "Electric Piano 1", "Electric Piano 2", "Harpsichord", "Clavi", "Celesta", "Glockenspiel",
    "Music Box", "Vibraphone", "Marimba", "Xylophone", "Tubular Bells", "Dulcimer", "Drawbar Organ",
    "Percussive Organ", "Rock Organ", "Church Organ", "Reed Organ", "Accordion", "Harmonica",
    "Tango Accordion", "Acoustic Guitar (nylon)", "Acoustic Guitar (steel)",
    "Electric Guitar (jazz)", "Electric Guitar (clean)", "Electric Guitar (muted)",
    "Overdriven Guitar", "Distortion Guitar", "Guitar Harmonics", "Acoustic Bass",
    "Electric Bass (finger)", "Electric Bass (pick)", "Fretless Bass", "Slap Bass 1", "Slap Bass 2",
    "Synth Bass 1", "Synth Bass 2", "Violin", "Viola", "Cello", "Contrabass", "Tremolo Strings",
    "Pizzicato Strings", "Orchestral Harp", "Timpani", "String Ensemble 1", "String Ensemble 2",
    "Synth Strings 1", "Synth Strings 2", "Choir Aahs", "Voice Oohs", "Synth Voice",
    "Orchestra Hit", "Trumpet", "Trombone", "Tuba", "Muted Trumpet", "French Horn", "Brass Section",
    "Synth Brass 1", "Synth Brass 2", "Soprano Sax", "Alto Sax", "Tenor Sax", "Baritone Sax",
    "Oboe", "English Horn", "Bassoon", "Clarinet", "Piccolo", "Flute", "Recorder", "Pan Flute",
    "Blown Bottle", "Shakuhachi", "Whistle", "Ocarina", "Lead 1 (square)", "Lead 2 (sawtooth)",
    "Lead 3 (calliope)", "Lead 4 (chiff)", "Lead 5 (charang)", "Lead 6 (voice)", "Lead 7 (fifths)",
    "Lead 8 (bass + lead)", "Pad 1 (new age)", "Pad 2 (warm)", "Pad 3 (polysynth)", "Pad 4 (choir)",
    "Pad 5 (bowed)", "Pad 6 (metallic)", "Pad 7 (halo)", "Pad 8 (sweep)", "FX 1 (rain)",
    "FX 2 (soundtrack)", "FX 3 (crystal)", "FX 4 (atmosphere)", "FX 5 (brightness)",
    "FX 6 (goblins)", "FX 7 (echoes)", "FX 8 (sci-fi)", "Sitar", "Banjo", "Shamisen", "Koto",
    "Kalimba", "Bagpipe", "Fiddle", "Shanai", "Tinkle Bell", "Agogo", "Steel Drums", "Woodblock",
    "Taiko Drum", "Melodic Tom", "Synth Drum", "Reverse Cymbal", "Guitar Fret Noise",
    "Breath Noise", "Seashore", "Bird Tweet", "Telephone Ring", "Helicopter", "Applause", "Gunshot",
});
// clang-format on
static_assert(kPrograms.size() == 128);

struct Named {
    int number;
    const char* name;
};

// clang-format off
constexpr auto kControllers = std::to_array<Named>({
    {0, "Bank Select"}, {1, "Modulation"}, {2, "Breath"}, {4, "Foot Controller"},
    {5, "Portamento Time"}, {6, "Data Entry"}, {7, "Channel Volume"}, {8, "Balance"}, {10, "Pan"},
    {11, "Expression"}, {12, "Effect Control 1"}, {13, "Effect Control 2"},
    {16, "General Purpose 1"}, {17, "General Purpose 2"}, {18, "General Purpose 3"},
    {19, "General Purpose 4"}, {64, "Sustain Pedal"}, {65, "Portamento"}, {66, "Sostenuto"},
    {67, "Soft Pedal"}, {68, "Legato"}, {69, "Hold 2"}, {70, "Sound Variation"}, {71, "Resonance"},
    {72, "Release Time"}, {73, "Attack Time"}, {74, "Brightness"}, {75, "Decay Time"},
    {76, "Vibrato Rate"}, {77, "Vibrato Depth"}, {78, "Vibrato Delay"}, {79, "Sound Controller 10"},
    {80, "General Purpose 5"}, {81, "General Purpose 6"}, {82, "General Purpose 7"},
    {83, "General Purpose 8"}, {84, "Portamento Control"}, {88, "High Resolution Velocity"},
    {91, "Reverb Send"}, {92, "Tremolo Depth"}, {93, "Chorus Send"}, {94, "Celeste Depth"},
    {95, "Phaser Depth"}, {96, "Data Increment"}, {97, "Data Decrement"}, {98, "NRPN LSB"},
    {99, "NRPN MSB"}, {100, "RPN LSB"}, {101, "RPN MSB"}, {120, "All Sound Off"},
    {121, "Reset All Controllers"}, {122, "Local Control"}, {123, "All Notes Off"},
    {124, "Omni Off"}, {125, "Omni On"}, {126, "Mono On"}, {127, "Poly On"},
});
// clang-format on

// clang-format off
constexpr auto kFamilies = std::to_array({
    "Piano", "Chromatic Percussion", "Organ", "Guitar", "Bass", "Strings", "Ensemble", "Brass",
    "Reed", "Pipe", "Synth Lead", "Synth Pad", "Synth Effects", "Ethnic", "Percussive",
    "Sound Effects",
});

constexpr auto kRegisteredParameters = std::to_array<Named>({
    {0, "Pitch Bend Range"}, {1, "Fine Tuning"}, {2, "Coarse Tuning"}, {3, "Tuning Program"},
    {4, "Tuning Bank"}, {5, "Modulation Depth Range"}, {6, "MPE Configuration"},
});
// clang-format on

QString nameIn(std::span<const Named> table, int number) {
    const auto found = std::ranges::find(table, number, &Named::number);
    return found == table.end() ? QString() : QLatin1String(found->name);
}

} // namespace

QString noteName(Note note, MiddleC middleC) {
    return QLatin1String(kPitchClasses[note.value() % 12]) +
           QString::number(note.value() / 12 - 5 + static_cast<int>(middleC));
}

std::optional<Note> noteFromName(const QString& name, MiddleC middleC) {
    static const QRegularExpression form("^([a-g])([#♯]?)([b♭]?)(-?[0-9])$");
    const QRegularExpressionMatch parts = form.match(name.toLower());
    if (!parts.hasMatch())
        return std::nullopt;
    const auto number =
        static_cast<int>(QStringView(u"c d ef g a b").indexOf(parts.captured(1)) +
                         parts.capturedLength(2) - parts.capturedLength(3) +
                         12 * (parts.captured(4).toLongLong() - static_cast<int>(middleC)) + 60);
    return Note::holds(number) ? std::optional(Note(number)) : std::nullopt;
}

QString controllerName(Controller controller) {
    const int number = controller.value();
    const bool fine = number >= 32 && number < 64;
    const QString name = nameIn(kControllers, fine ? number - 32 : number);
    if (name.isEmpty())
        return QStringLiteral("Undefined");
    return fine ? name + QLatin1String(" LSB") : name;
}

QString programName(Program program) {
    return QLatin1String(kPrograms[program.value()]);
}

QString familyName(Program program) {
    return QLatin1String(kFamilies[program.value() / 8]);
}

QString registeredParameterName(Value14 number) {
    return nameIn(kRegisteredParameters, number.value());
}

} // namespace fivepin::midi
