#include "speed.h"

#include "gauges.h"
#include "midi/event.h"
#include "midi/text.h"

#include <fivepin/parser.h>

#include <QDir>
#include <QGuiApplication>
#include <QPixmap>
#include <QProcess>
#include <QScreen>
#include <QTemporaryFile>
#include <QtEndian>
#include <alsa/asoundlib.h>
#include <random>
#include <sys/resource.h>

namespace fivepin::bench {
namespace {

/// In milliseconds: the median of five runs.
double timeOf(const std::function<void()>& work) {
    std::array<double, 5> times{};
    for (double& time : times) {
        const Clock::time_point start = Clock::now();
        work();
        time = millisecondsSince(start);
    }
    std::ranges::sort(times);
    return times[2];
}

/// Notes, controllers, bend and clock in equal shares, each with its status byte.
std::vector<std::uint8_t> randomMix() {
    std::mt19937 dice(1);
    const auto below = [&](unsigned count) { return static_cast<std::uint8_t>(dice() % count); };
    std::vector<std::uint8_t> bytes;
    while (bytes.size() < 20'000'000) {
        const std::uint8_t status =
            std::array<std::uint8_t, 5>{0x80, 0x90, 0xB0, 0xE0, 0xF8}.at(below(5));
        if (isRealTimeStatus(status))
            bytes.push_back(status);
        else
            bytes.insert(bytes.end(),
                         {static_cast<std::uint8_t>(status | below(16)), below(128), below(128)});
    }
    return bytes;
}

/// Each parser hands over whole messages, which are kept until the next.
struct Collector : ParserSink {
    void onMessage(Message message, bool /*underRunningStatus*/) {
        last[count++ % last.size()] = message;
    }
    std::size_t count = 0;
    std::array<Message, 256> last;
};

void runQuietly(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.setStandardOutputFile(QProcess::nullDevice());
    process.start(program, arguments);
    if (!process.waitForFinished() || process.exitCode() != 0)
        throw Error(program + " failed. " + process.readAllStandardError());
}

/// In seconds.
double cpuTimeOf(const QString& program, const QStringList& arguments) {
    const auto usedByChildren = [] {
        rusage usage{};
        getrusage(RUSAGE_CHILDREN, &usage);
        return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
               static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    };
    const double before = usedByChildren();
    runQuietly(program, arguments);
    return usedByChildren() - before;
}

/// One track of random notes, controllers and bends.
QByteArray songOfAMillionEvents() {
    std::mt19937 dice(2);
    const auto below = [&](unsigned count) { return static_cast<char>(dice() % count); };
    QByteArray track;
    for (int event = 0; event < 1'000'000; ++event) {
        const int type = std::array{0x80, 0x90, 0xB0, 0xE0}.at(below(4));
        track.append(below(8)).append(static_cast<char>(type | below(16)));
        track.append(below(type == 0xB0 ? 120 : 128)).append(below(128));
    }
    track += QByteArray::fromHex("00 FF 2F 00");
    QByteArray size(4, 0);
    qToBigEndian(static_cast<quint32>(track.size()), size.data());
    return "MThd" + QByteArray::fromHex("00000006 0000 0001 01E0") + "MTrk" + size + track;
}

void measureLongDump(Report& report) {
    QTemporaryFile file(QDir::temp().filePath("XXXXXX.mid"));
    if (!file.open() || file.write(songOfAMillionEvents()) < 0 || !file.flush())
        throw Error(file.errorString());
    const QString name = "CPU for a million events: ";
    const QString cli = builtProgram("fivepin-cli");
    // The programs take turns, and the best run of each counts, since a machine's speed wanders.
    double theirs = std::numeric_limits<double>::max();
    double text = theirs;
    double json = theirs;
    for (int round = 0; round < 9; ++round) {
        theirs = std::min(theirs, cpuTimeOf("midicsv", {file.fileName()}));
        text = std::min(text, cpuTimeOf(cli, {"dump", file.fileName()}));
        json = std::min(json, cpuTimeOf(cli, {"dump", "--json", file.fileName()}));
    }
    report.add(name + "midicsv", 1000 * theirs, "ms");
    report.add(name + "dump, to midicsv's", text / theirs, "x", 1.5);
    report.add(name + "dump --json, to midicsv's", json / theirs, "x", 3);
}

/// An empty screen, or a frame with nothing in it yet, has fewer colours down its middle.
bool isWindowDrawn() {
    QScreen* screen = QGuiApplication::primaryScreen();
    const QImage line = screen->grabWindow(0, screen->size().width() / 2, 300, 1, 500).toImage();
    QSet<QRgb> colours;
    for (int y = 0; y < line.height(); ++y)
        colours += line.pixel(0, y);
    return colours.size() > 5;
}

} // namespace

void measureParser(Report& report) {
    const std::vector<std::uint8_t> bytes = randomMix();
    Collector ours;
    const double ourTime = timeOf([&] {
        Parser parser;
        for (const std::uint8_t byte : bytes)
            parser.feed(byte, ours);
    });
    snd_midi_event_t* encoder = nullptr;
    if (snd_midi_event_new(256, &encoder) != 0)
        throw Error("alsa-lib made no encoder.");
    std::size_t theirCount = 0;
    const double theirTime = timeOf([&] {
        snd_seq_event_t event{};
        for (const std::uint8_t byte : bytes)
            theirCount += snd_midi_event_encode_byte(encoder, byte, &event);
    });
    snd_midi_event_free(encoder);
    if (ours.count != theirCount || ours.last[0] == Message())
        throw Error("The two parsers disagree.");
    const double megabytes = static_cast<double>(bytes.size()) / 1e6;
    report.add("Parsing: alsa-lib", 1000 * megabytes / theirTime, "MB/s");
    report.add("Parsing: core", 1000 * megabytes / ourTime, "MB/s");
    report.add("Parsing: core's time, of alsa-lib's", 100 * ourTime / theirTime, "%", 100 / 1.5);
}

void measureDump(Report& report) {
    const QFileInfoList songs =
        QDir("/usr/share/games/openttd/baseset/openmsx").entryInfoList({"*.mid"});
    if (songs.isEmpty())
        throw Error("openttd-openmsx is not installed.");
    const auto timeForAll = [&](const QString& program, const QStringList& arguments) {
        return timeOf([&] {
            for (const QFileInfo& song : songs)
                runQuietly(program, arguments + QStringList(song.filePath()));
        });
    };
    const QString name = QStringLiteral("Dumping %1 songs: ").arg(songs.size());
    const double theirs = timeForAll("midicsv", {});
    report.add(name + "midicsv", theirs, "ms");
    report.add(name + "dump", timeForAll(builtProgram("fivepin-cli"), {"dump"}), "ms");
    report.add(name + "dump --json", timeForAll(builtProgram("fivepin-cli"), {"dump", "--json"}),
               "ms");
    report.add(name + "of that, starting the program",
               timeForAll(builtProgram("fivepin-cli"), {"--version"}), "ms");
    measureLongDump(report);
}

void measureLaunch(Report& report) {
    double slowest = 0;
    for (int run = 0; run < 5; ++run) {
        runUntil("an empty screen", [] { return !isWindowDrawn(); });
        QProcess window;
        const Clock::time_point start = Clock::now();
        window.start(builtProgram("fivepin"), {"--out", "synth"});
        runUntil("the window", isWindowDrawn, 5);
        slowest = std::max(slowest, millisecondsSince(start));
        window.terminate();
        window.waitForFinished();
    }
    report.add("From launch to a drawn window, the slowest of five", slowest, "ms", 500);
}

} // namespace fivepin::bench
