#include "manufacturers.h"

#include "midi/hex.h"
#include "midi/text.h"

#include <algorithm>
#include <array>

namespace fivepin::midi::sysex {
namespace {

struct Manufacturer {
    int id;
    const char* name;
};

// As the MIDI Association assigns them. Of the three-byte IDs, only the better-known are here.
// clang-format off
constexpr auto kShortIds = std::to_array<Manufacturer>({
    {0x01, "Sequential"}, {0x02, "IDP"}, {0x03, "Voyetra"}, {0x04, "Moog"},
    {0x05, "Passport Designs"}, {0x06, "Lexicon"}, {0x07, "Kurzweil"}, {0x08, "Fender"},
    {0x09, "MIDI9"}, {0x0A, "AKG"}, {0x0B, "Voyce Music"}, {0x0C, "WaveFrame"}, {0x0D, "ADA"},
    {0x0E, "Garfield Electronics"}, {0x0F, "Ensoniq"}, {0x10, "Oberheim"}, {0x11, "Apple"},
    {0x12, "Grey Matter Response"}, {0x13, "Digidesign"}, {0x14, "Palmtree Instruments"},
    {0x15, "JLCooper"}, {0x16, "Lowrey"}, {0x17, "Adams-Smith"}, {0x18, "E-mu"},
    {0x19, "Harmony Systems"}, {0x1A, "ART"}, {0x1B, "Baldwin"}, {0x1C, "Eventide"},
    {0x1D, "Inventronics"}, {0x1E, "Key Concepts"}, {0x1F, "Clarity"}, {0x20, "Passac"},
    {0x21, "SIEL"}, {0x22, "SynthAxe"}, {0x23, "Stepp"}, {0x24, "Hohner"}, {0x25, "Twister"},
    {0x26, "Ketron"}, {0x27, "Jellinghaus"}, {0x28, "Southworth"}, {0x29, "PPG"}, {0x2A, "JEN"},
    {0x2B, "Solid State Logic"}, {0x2C, "Struven"}, {0x2D, "Neve"}, {0x2E, "Soundtracs"},
    {0x2F, "Elka"}, {0x30, "Dynacord"}, {0x31, "Viscount"}, {0x32, "Drawmer"}, {0x33, "Clavia"},
    {0x34, "Audio Architecture"}, {0x35, "Generalmusic"}, {0x36, "Cheetah"}, {0x37, "CTM"},
    {0x38, "Simmons"}, {0x39, "Soundcraft"}, {0x3A, "Steinberg"}, {0x3B, "Wersi"}, {0x3C, "AVAB"},
    {0x3D, "Digigram"}, {0x3E, "Waldorf"}, {0x3F, "Quasimidi"}, {0x40, "Kawai"}, {0x41, "Roland"},
    {0x42, "Korg"}, {0x43, "Yamaha"}, {0x44, "Casio"}, {0x46, "Kamiya Studio"}, {0x47, "Akai"},
    {0x48, "JVC"}, {0x4B, "Fujitsu"}, {0x4C, "Sony"}, {0x4E, "TEAC"}, {0x50, "Matsushita Electric"},
    {0x51, "Fostex"}, {0x52, "Zoom"}, {0x54, "Matsushita Communication"}, {0x55, "Suzuki"},
    {0x56, "Fuji Sound"}, {0x57, "Acoustic Technical Laboratory"}, {0x59, "Faith"},
    {0x5A, "Internet Corporation"}, {0x5C, "Seekers"}, {0x5F, "SD Card Association"},
    {0x7D, "Non-commercial"}, {0x7E, "Universal non-real-time"}, {0x7F, "Universal real-time"},
});
/// Without their first byte, which is 00.
constexpr auto kLongIds = std::to_array<Manufacturer>({
    {0x0007, "Digital Music Corp"}, {0x0009, "New England Digital"}, {0x000B, "IVL"},
    {0x000E, "Alesis"}, {0x0010, "DOD / DigiTech"}, {0x0015, "KAT"}, {0x0016, "Opcode"},
    {0x0017, "Rane"}, {0x001A, "Allen & Heath"}, {0x001B, "Peavey"}, {0x001C, "360 Systems"},
    {0x001F, "Zeta"}, {0x0029, "Rocktron"}, {0x002A, "PianoDisc"}, {0x002D, "Rodgers"},
    {0x002F, "Encore Electronics"}, {0x0031, "Voce"}, {0x0035, "Allen Organ"}, {0x0038, "Aphex"},
    {0x0039, "Gallien-Krueger"}, {0x003A, "IBM"}, {0x003B, "MOTU"},
    {0x0040, "Richmond Sound Design"}, {0x0041, "Microsoft"}, {0x004A, "Mesa Boogie"},
    {0x004D, "Studio Electronics"}, {0x004E, "Euphonix"}, {0x0050, "MIDI Solutions"},
    {0x0058, "Atari"}, {0x0059, "Marion Systems"}, {0x005E, "Symetrix"}, {0x0065, "Turtle Beach"},
    {0x0066, "Mackie"}, {0x0069, "QRS"}, {0x006A, "PG Music"}, {0x0076, "Electro-Voice"},
    {0x007E, "Otari"}, {0x0100, "Shure"}, {0x0105, "M-Audio"}, {0x0106, "PreSonus"},
    {0x010C, "Line 6"}, {0x011E, "dbx"}, {0x0121, "Cakewalk"}, {0x0126, "Antares"},
    {0x0136, "Radikal Technologies"}, {0x0137, "Roger Linn Design"}, {0x0138, "TC-Helicon"},
    {0x013C, "Apogee"}, {0x013F, "Numark"}, {0x0140, "Frontier Design"}, {0x0142, "Starr Labs"},
    {0x014C, "Muse Research"}, {0x014E, "Guillemot"}, {0x014F, "Samson"}, {0x0150, "ETC"},
    {0x0155, "Damage Control"}, {0x015B, "RJM"}, {0x015D, "Highly Liquid"}, {0x015F, "Kesumo"},
    {0x0160, "Stanton"}, {0x0161, "Livid"}, {0x0165, "Zildjian"}, {0x016B, "Social Entropy"},
    {0x016C, "Source Audio"}, {0x016E, "Fishman"}, {0x0170, "American Audio"},
    {0x0172, "Kilpatrick Audio"}, {0x0173, "iConnectivity"}, {0x0174, "Fractal Audio"},
    {0x0177, "Nektar"}, {0x0179, "DJ TechTools"}, {0x0202, "Zivix"}, {0x0203, "Artiphon"},
    {0x0204, "Synclavier"}, {0x020B, "Denon DJ"}, {0x020D, "Google"}, {0x0210, "Meris"},
    {0x0214, "Intellijel"}, {0x0217, "Disaster Area Designs"}, {0x0218, "Universal Audio"},
    {0x021D, "Sensel"}, {0x021F, "Madrona Labs"}, {0x0220, "Mesa Boogie"}, {0x0223, "Red Panda"},
    {0x2000, "Dream"}, {0x2001, "Strand Lighting"}, {0x2004, "Boehm"}, {0x2008, "Evolution"},
    {0x200B, "Bontempi"}, {0x200D, "Miditemp"}, {0x2013, "Kenton"}, {0x2018, "BSS"},
    {0x2019, "MA Lighting"}, {0x201A, "Fatar"}, {0x201B, "QSC"}, {0x201D, "Orla"},
    {0x201F, "TC Electronic"}, {0x2020, "Doepfer"}, {0x2021, "Creative / E-mu"}, {0x2027, "Acorn"},
    {0x2029, "Focusrite / Novation"}, {0x202B, "Medeli"}, {0x2031, "Emagic"}, {0x2032, "Behringer"},
    {0x2033, "Access"}, {0x2036, "TerraTec"}, {0x2039, "IRCAM"}, {0x203A, "Propellerhead"},
    {0x203B, "Red Sound"}, {0x203C, "Elektron"}, {0x203E, "MAM"}, {0x2043, "Philip Rees"},
    {0x204D, "Vermona"}, {0x2050, "Hartmann"}, {0x2052, "Analogue Systems"}, {0x2057, "Manikin"},
    {0x205F, "Sequentix"}, {0x2063, "CME"}, {0x2064, "genoQs"}, {0x2066, "Waves"},
    {0x206B, "Arturia"}, {0x206D, "C-Thru Music"}, {0x2070, "OTO Machines"}, {0x2072, "Blackstar"},
    {0x2076, "Teenage Engineering"}, {0x2077, "Tobias Erichsen"}, {0x207C, "KissBox"},
    {0x207F, "Serato"}, {0x2102, "Mutable Instruments"}, {0x2103, "PreSonus Software"},
    {0x2105, "Fairlight"}, {0x2107, "Modal Electronics"}, {0x2109, "Native Instruments"},
    {0x210B, "MFB"}, {0x210D, "Ploytec"}, {0x2110, "ROLI"}, {0x2115, "Marshall"},
    {0x2116, "Kiwitechnics"}, {0x211A, "IK Multimedia"}, {0x211C, "Modor"}, {0x211D, "Ableton"},
    {0x2122, "Audiothingies"}, {0x2123, "Retrokits"}, {0x2124, "Morningstar"}, {0x2125, "Hotone"},
    {0x2127, "Expert Sleepers"}, {0x212A, "Sonic Potions"}, {0x212B, "Audiofront"},
    {0x212C, "Fred's Lab"}, {0x212D, "Audio Modeling"}, {0x2132, "Bome"},
    {0x4000, "Crimson Technology"}, {0x4003, "D&M Holdings"},
});
// clang-format on

QString lookUp(std::span<const Manufacturer> table, int id) {
    const auto found = std::ranges::find(table, id, &Manufacturer::id);
    return found == table.end() ? QString() : QLatin1String(found->name);
}

} // namespace

Bytes manufacturerId(Bytes bytes) {
    const std::size_t size = !bytes.empty() && bytes[0] == 0 ? 3 : 1;
    if (bytes.size() < size || std::ranges::any_of(bytes.first(size), isStatusByte))
        return {};
    return bytes.first(size);
}

QString manufacturerName(Bytes id) {
    if (id.size() == 3)
        return lookUp(kLongIds, id[1] << 8 | id[2]);
    return id.empty() ? QString() : lookUp(kShortIds, id[0]);
}

QString manufacturerText(Bytes id) {
    const QString name = manufacturerName(id);
    return name.isEmpty() ? Text::tr("Manufacturer %1").arg(toHex(id)) : name;
}

} // namespace fivepin::midi::sysex
