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
#include <alsa/asoundlib.h>
#include <random>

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
