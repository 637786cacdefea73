// One libFuzzer program for all parsers. FIVEPIN_FUZZ names the target; without it they are listed.

#include "devices/archive_reader.h"
#include "devices/formats/own_json.h"
#include "devices/panel.h"
#include "mapping/board/image.h"
#include "mapping/format/json_layout.h"
#include "mapping/format/mapping_json.h"
#include "mapping/rules/mapper.h"
#include "midi/capture_format.h"
#include "midi/hex.h"
#include "midi/json_file.h"
#include "midi/json_line.h"
#include "midi/message_file.h"
#include "midi/printed_text_filter.h"
#include "midi/smf/chase.h"
#include "midi/smf/density.h"
#include "midi/smf/lyrics.h"
#include "midi/smf/smf_writer.h"
#include "midi/smf/song_file.h"
#include "midi/text.h"
#include "monitor/recording.h"
#include "ports/bridge/link_session.h"
#include "session/setup_file.h"
#include "support/port_log.h"
#include "ui/keyboard/key_map.h"

#include <Fivepin.h>
#include <QBuffer>
#include <QFileInfo>
#include <QTemporaryFile>
#include <iostream>

namespace fivepin::fuzz {
namespace {

void require(bool holds, const char* promise) {
    if (!holds)
        qFatal("Broken: %s", promise);
}

/// As the monitor would.
void show(monitor::Recording& recording, const midi::Event& event) {
    recording.add(event);
    midi::jsonLine(recording.history.event(recording.history.end() - 1), std::nullopt);
}

void wire(const QByteArray& input) {
    monitor::Recording recording;
    qsizetype size = 0;
    for (const midi::Event& event : midi::readStream(midi::bytesOf(input))) {
        show(recording, event);
        size += event.wireSize();
    }
    require(size == input.size(), "every byte is in one event");

    midi::PrintedTextFilter filter;
    const midi::PrintedTextFilter::Handlers handlers{
        [&](midi::Bytes bytes, midi::Timestamp) { size -= std::ssize(bytes); },
        [&](midi::Event&& text) { size -= text.data.size(); }};
    filter.feed(midi::bytesOf(input), {}, handlers);
    filter.finish(handlers);
    require(size == 0, "every byte is passed on or shown as text");
}

/// Each piece becomes a frame with a right checksum, unless it begins with a zero.
QByteArray framed(const QByteArray& input) {
    QByteArray line;
    for (const QByteArray& piece : input.split('\xAA')) {
        link::Frame frame;
        for (const std::uint8_t byte : midi::bytesOf(piece))
            frame.put8(byte);
        const std::uint8_t size = frame.wireSize();
        line += piece.startsWith('\0') ? piece : midi::viewOf({frame.seal(), size}).toByteArray();
    }
    return line;
}

void linkAtHost(const QByteArray& input) {
    test::PortLog log;
    ports::LinkSession session(
        log, "Board", "board", [](midi::Bytes) {}, 1);
    session.receive(midi::bytesOf(framed(input)), {});
}

/// A board in memory, whose pins follow a counter.
struct FakeBoard final : link::BridgeIo {
    static inline std::array<std::uint8_t, 1024> eeprom;
    static inline link::Micros now = 0;
    midi::Bytes fromHost;

    link::Micros micros() override { return now; }
    bool readHost(std::uint8_t& byte) override {
        if (fromHost.empty())
            return false;
        byte = std::exchange(fromHost, fromHost.subspan(1)).front();
        return true;
    }
    std::uint8_t roomToHost() override { return 63; }
    void writeHost(const std::uint8_t* /*bytes*/, std::uint8_t size) override {
        require(size <= 63, "a frame fits");
    }
    void wakeDin() override {}
    void scheduleTick(link::Micros /*time*/) override {}
    bool tickScheduled() override { return false; }
    void cancelTick() override {}
    std::uint8_t load(std::uint16_t address) override { return Pins::load(address); }
    void store(std::uint16_t address, std::uint8_t value) override { Pins::store(address, value); }

    struct Pins {
        /// The chip ignores the high bits of an address.
        static std::uint8_t load(std::uint16_t address) { return eeprom[address % eeprom.size()]; }
        static void store(std::uint16_t address, std::uint8_t value) { eeprom.at(address) = value; }
        static bool isStoring() { return false; }
        static bool read(controls::Pin pin) {
            require(pin < controls::Pin(20), "only pins that exist are read");
            return (now >> (10 + static_cast<int>(pin) % 3) & 1) != 0;
        }
        static void drive(controls::Pin pin, controls::Drive /*how*/) {
            require(controls::isFreeDigitalPin(link::Board::Uno, pin), "only free pins are driven");
        }
        static void startConversion(controls::Pin /*pin*/) {}
        static bool conversion(controls::Reading& reading) {
            reading = controls::Reading(static_cast<int>(now / 16 % 1024));
            return true;
        }
        static void setSampling(bool /*on*/) {}
    };
};

void runBoard(const QByteArray& fromHost, const QByteArray& slot) {
    FakeBoard::eeprom.fill(0xFF);
    std::ranges::copy(slot.left(controls::slotBytes(link::Board::Uno)),
                      FakeBoard::eeprom.begin() + 16);
    FakeBoard::now = 0;
    FakeBoard io;
    io.fromHost = midi::bytesOf(fromHost);
    link::DinSwitch din;
    link::Bridge bridge(io, din, link::Board::Uno);
    controls::Panel<FakeBoard::Pins, link::Board::Uno> panel;
    bridge.begin();
    panel.begin(bridge);
    for (int turn = 0; turn < 100 || !io.fromHost.empty(); ++turn) {
        FakeBoard::now += 700;
        panel.poll(bridge, io, din);
        bridge.poll();
        for (std::uint8_t byte = 0; din.next(byte);) {
        }
    }
}

void linkAtBoard(const QByteArray& input) {
    runBoard(framed(input), {});
}

/// The input gets a right length and checksum.
void configuration(const QByteArray& input) {
    QByteArray slot = input.left(500).leftJustified(controls::RecordsAt, '\0');
    slot[controls::LengthAt] = static_cast<char>(slot.size() + 2);
    slot[controls::LengthAt + 1] = static_cast<char>((slot.size() + 2) >> 8);
    const std::uint16_t crc =
        std::accumulate(slot.begin(), slot.end(), controls::kCrcStart, controls::addToCrc);
    slot.append(static_cast<char>(crc >> 8)).append(static_cast<char>(crc));
    runBoard({}, slot);
    toJson(mapping::mappingFromImage(slot, link::Board::Uno));
}

void song(const QByteArray& input) {
    const midi::Song read = midi::parseSong(input, "song");
    monitor::Recording recording;
    for (std::size_t index = 0; index < read.items.size(); ++index)
        show(recording, read.event(index));
    midi::Lyrics(read).at(read.length / 2);
    midi::densityWarning(read);
    read.timeOfBeat(read.beatAt(read.length));
    midi::Chase::before(read, read.items.size() / 2)
        .from(midi::Chase::before(read, read.items.size()), true);
    midi::writeSong(read, midi::SongFormat::Tracks);
    require(midi::parseSong(midi::writeSong(read), "song").length == read.length,
            "writing keeps the length");
}

void syx(const QByteArray& input) {
    midi::surveyFile("dump", midi::decodeMessageFile(input, midi::Leftovers::Refuse));
}

void capture(const QByteArray& input) {
    QByteArray file = input;
    // After a plus sign, each piece becomes a record with a right checksum.
    if (input.startsWith('+')) {
        file = midi::capture::header(QDateTime::fromSecsSinceEpoch(0));
        for (const QByteArray& piece : input.mid(1).split('\xAA')) {
            QByteArray record = QByteArray(1, static_cast<char>(piece.left(255).size())) +
                                QByteArray(3, '\0') + piece.left(255);
            const quint16 crc = qChecksum(record);
            file += record.append(static_cast<char>(crc)).append(static_cast<char>(crc >> 8));
        }
    }
    QBuffer buffer(&file);
    buffer.open(QIODevice::ReadOnly);
    midi::capture::Reader reader(buffer);
    monitor::Recording recording;
    midi::TakeWriter take(midi::SongFormat::Tracks, Tempo());
    while (const std::optional<midi::Event> event = reader.next()) {
        show(recording, *event);
        if (midi::TakeWriter::holds(*event))
            take.add(*event, {});
    }
}

/// What follows a zero byte is played through its rules.
void mappingFile(const QByteArray& input) {
    const QByteArrayList parts = input.split('\0');
    QStringList unknown;
    const mapping::Mapping read = mapping::mappingFrom(parseJsonObject(parts.front()), unknown);
    try {
        require(mapping::mappingFrom(parseJsonObject(mapping::laidOut(toJson(read))), unknown) ==
                    read,
                "saving keeps all");
    } catch (const Error& error) {
        require(false, error.what());
    }
    mapping::Mapper mapper;
    mapper.setRules(mapping::RuleSet::of(read, {}, Channel()));
    for (const midi::Event& event : midi::readStream(midi::bytesOf(parts.value(1)))) {
        if (event.isComplete())
            mapper.process(
                {}, [](const QString&) { return true; }, event);
    }
    mapping::mappingFromImage(mapping::BoardImage::of(read, read.board.kind).bytes,
                              read.board.kind);
}

void routes(const QByteArray& input) {
    QStringList unknown;
    const auto read =
        session::routesFrom(parseJsonObject(input).value("routes").toArray(), unknown);
    try {
        require(session::routesFrom(session::toJson(read), unknown) == read, "saving keeps all");
    } catch (const Error& error) {
        require(false, error.what());
    }
}

/// In any format. What follows a zero byte is read on its device.
void deviceFile(const QByteArray& input) {
    const QByteArrayList parts = input.split('\0');
    const midi::Device device(devices::DeviceFile::parse(parts.front(), "f").devices.front());
    midi::Decoder decoder;
    for (midi::Event& event : midi::readStream(midi::bytesOf(parts.value(1)))) {
        midi::giveRole(event, &device);
        decoder.read(event);
        midi::jsonLine(event, {}, {{}, &device});
    }
    const mapping::Mapping panel = devices::panelFor(device);
    try {
        QStringList unknown;
        mapping::mappingFrom(toJson(panel), unknown);
    } catch (const Error& error) {
        require(false, error.what());
    }
    devices::ownDeviceFrom(devices::toJson(device.description()));
}

void archiveFile(const QByteArray& input) {
    devices::readArchive(
        input, "f", [](const QString&, qint64 size) { return size < 1 << 20; },
        [](const QString&, const QByteArray&) {});
}

void keyMap(const QByteArray& input) {
    QTemporaryFile file;
    require(file.open() && file.write(input) == input.size() && file.flush(), "the disk has room");
    ui::importVmpkMap(file.fileName(), {{ui::KeyPosition{30}, {"A"}}});
}

void hex(const QByteArray& input) {
    const QByteArray bytes = midi::parseHex(QString::fromUtf8(input));
    require(midi::parseHex(midi::toHex(midi::bytesOf(bytes))) == bytes, "hex reads back");
}

struct Target {
    const char* name;
    void (*run)(const QByteArray&);
    QByteArray seed;
};

std::vector<Target> targets() {
    const auto bytes = [](const char* text) { return QByteArray::fromHex(text); };
    return {
        {"wire", wire,
         bytes("90 3C 64 F8 B0 63 01 62 02 06 40 F0 41 10 42 12 40 00 7F 00 41 F7 F0 7F 7F 01 01 "
               "01 02 03 04 F7 F0 43 00 4C 00 01 08 02 0B 50 1A F7 F0 00 00 66 14 12 00 41 F7 B0 "
               "07 01") +
             "Pot: 0\r\n"},
        {"host", linkAtHost,
         bytes("01 01 01 01 00 01 00 01 00 C0 00 64 00 AA 02 01 00 AA 03 AA 04 00 00 01 00 00 00 "
               "00 90 AA"
               "05 00 00 90 3C 64 AA 06 00 00 01 AA 07 01 0E 00 02 FF")},
        {"board", linkAtBoard,
         bytes("81 01 01 00 AA 82 00 00 90 3C 64 AA 85 01 07 00 00 AA 85 02 08 01 0C AA 85 03 0B "
               "01 00")},
        {"configuration", configuration,
         bytes("01 00 00 01 19 01 FF FF FF FF 01 FF 0E FF 10 46 00 00 00 7F 00 00 FC 3F")},
        {"song", song,
         "MThd" + bytes("00000006 0001 0001 0060") + "MTrk" +
             bytes("0000001F 00 FF 51 03 07 A1 20 00 FF 05 01 41 00 F0 01 7D 01 F7 01 F7 00 B0 07 "
                   "01 60 C0 01 00 FF 2F 00")},
        {"syx", syx, "F0 7D 01 F7 # A comment\n"},
        {"capture", capture,
         '+' + bytes("01 00 00 41 AA 02 00 00 01 00 00 00 00 00 00 00 00 00 90 3C 64 AA"
                     "02 00 00 02 00 00 00 00 00 00 00 01 00 F0 7D F7")},
        {"mapping", mappingFile,
         R"({"fivepin":1,"board":{"mux_select":"D2"},"controls":[{"kind":"fader","pins":["A0:1"],
            "send":{"type":"nrpn","number":1,"min":2,"max":9,"invert":true},"input":{"type":"cc","number":1},"pickup":true},
            {"kind":"selector","group":"A","size":"small","values":"0: B; 1~9: C","send":{"type":"cc14","number":70,"fine":3,"bits":8}}],
            "rules":[{"from":{"type":"note","low":1},"to":{"type":"sysex","template":"F0 vv F7","curve":"soft"}}]})" +
             bytes("00 90 3C 64 B0 01 40")},
        {"routes", routes,
         R"({"routes":[{"from":"alsa:Keys","to":"serial:/dev/x@31250","channels":[1,2],}, // Bass
            {"from":"piano","from_is_port":true,"to":"synth","types":["note"],/**/"unless_same_device":true}]})"},
        {"guide", deviceFile,
         "manufacturer,device,section,parameter_name,cc_msb,cc_lsb,cc_min_value,cc_max_value,cc_"
         "default_value,nrpn_msb,nrpn_lsb,nrpn_max_value,orientation,usage\n"
         "A,B,Osc,Osc 1 shape,20,21,0,255,3,1,2,300,centered,\"0: C; 1-2: D, 3~9: "
         "E\"\n,,Env,Attack,120\n" +
             bytes("00 B0 14 01 15 02 63 01 62 02 06 01")},
        {"drums", deviceFile,
         "device;sound_name;midi_channel;note_number_min_value;note_number_max_value\r\nA;B;3;1;"
         "2\r\n" +
             bytes("00 92 01 01")},
        {"midnam", deviceFile,
         "<MIDINameDocument><MasterDeviceNames><Manufacturer>A</Manufacturer><Model>B</"
         "Model><ChannelNameSet><AvailableChannel Channel='1'/>"
         "<UsesNoteNameList Name='K'/><PatchBank Name='C'><MIDICommands><ControlChange "
         "Control='32' Value='1'/><SysEx>F0<SysExDeviceID Offset='1'/>F7</SysEx></MIDICommands>"
         "<PatchNameList><Patch Name='D' "
         "ProgramChange='1'/></PatchNameList></PatchBank></ChannelNameSet><NoteNameList "
         "Name='K'><Note Number='1' Name='E'/></NoteNameList>"
         "<ControlNameList><Control Type='14bit' Number='1' Name='F'><Values Min='1' "
         "Max='9'><Value Number='2' Name='G'/><Value Number='4' "
         "Name='H'/></Values></Control></ControlNameList>"
         "</MasterDeviceNames></MIDINameDocument>" +
             bytes("00 B0 20 01 C0 01 90 01 01")},
        {"device", deviceFile,
         R"({"fivepin_device":1,"model":"A","parameters":[{"name":"B","cc":1,"fine":2,"nrpn":3,"max":300,"packing":"low","values":"0: C; 1: D"}],
            "patches":[{"name":"E","program":1,"bank_msb":2,"channels":"1 2","commands":"C0 64"}],"keys":[{"note":1,"name":"F","drum":true}]})"},
        {"archive", archiveFile,
         bytes("504B0304 0A00 0000 0000 00000000 43BEB7E8 01000000 01000000 0100 0000 61 61"
               "504B0102 0A00 0A00 0000 0000 00000000 43BEB7E8 01000000 01000000 0100 0000 0000 "
               "0000 0000 00000000 00000000 61"
               "504B0506 0000 0000 0100 0100 2F000000 20000000 0000")},
        {"ins", deviceFile,
         ".Patch Names\n[A]\n0=B\n[C]\nBasedOn=A\n.Controller Names\n[E]\n1=F\n.Instrument "
         "Definitions\n[D]\nControl=E\nPatch[*]=C\nKey[*,*]=A\n"},
        {"keymap", keyMap,
         "<keyboardmap><mapping key='A' note='1'/><mapping keycode='38' note='2'/></keyboardmap>"},
        {"hex", hex, "0x90,3c 64h $F8 // A comment"}};
}

void (*chosen)(const QByteArray&) = nullptr;

} // namespace
} // namespace fivepin::fuzz

/// Writes the target's seed into the corpus, which is the first argument.
extern "C" int LLVMFuzzerInitialize(int* count,
                                    char*** arguments) { // NOLINT(readability-identifier-naming)
    using namespace fivepin;
    for (const fuzz::Target& target : fuzz::targets()) {
        if (qEnvironmentVariableIsEmpty("FIVEPIN_FUZZ"))
            std::cout << target.name << '\n';
        if (qgetenv("FIVEPIN_FUZZ") != target.name)
            continue;
        fuzz::chosen = target.run;
        if (*count > 1 && QFileInfo((*arguments)[1]).isDir())
            saveFile(QString((*arguments)[1]) + "/seed", target.seed);
        return 0;
    }
    std::exit(qEnvironmentVariableIsEmpty("FIVEPIN_FUZZ") ? 0 : 2);
}

extern "C" int LLVMFuzzerTestOneInput(const char* data,
                                      std::size_t size) { // NOLINT(readability-identifier-naming)
    try {
        fivepin::fuzz::chosen(QByteArray(data, static_cast<qsizetype>(size)));
    } catch (const fivepin::Error&) {
        return 0; // A refusal is a right answer.
    }
    return 0;
}
