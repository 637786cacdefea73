#include "latency.h"

#include "gauges.h"
#include "line.h"
#include "midi/text.h"
#include "window.h"

#include <QFile>
#include <QProcess>
#include <QTemporaryDir>
#include <QWindow>
#include <future>
#include <random>

namespace fivepin::bench {
namespace {

using namespace std::chrono_literals;

constexpr int kStrokes = 2000;

/// The least that a Qt program can do: its key handler writes to the port.
class BareWindow final : public QWidget {
public:
    explicit BareWindow(const ports::PortSpec& port) : port_(port.name) {
        if (!port_.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
            throw Error(port_.errorString());
        show();
    }

protected:
    void keyPressEvent(QKeyEvent* /*event*/) override { port_.write("\x90\x3C\x64", 3); }
    void keyReleaseEvent(QKeyEvent* /*event*/) override { port_.write("\x80\x3C\x40", 3); }

private:
    QFile port_;
};

/// Posts keys from another thread at uneven times, so that one can meet the window at work. Returns
/// the milliseconds from posting each until the port has it.
std::vector<double> strikeKeys(const QWidget& window, const Line& synth) {
    QWindow* receiver = window.windowHandle();
    auto player = std::async(std::launch::async, [&] {
        std::vector<double> delays;
        std::mt19937 dice(1);
        for (int stroke = 0; stroke < kStrokes; ++stroke) {
            std::this_thread::sleep_for(5ms + std::chrono::microseconds(dice() % 20'000));
            const Clock::time_point posted = Clock::now();
            QCoreApplication::postEvent(
                receiver, new QKeyEvent(stroke % 2 == 0 ? QEvent::KeyPress : QEvent::KeyRelease,
                                        Qt::Key_Q, {}));
            if (!synth.awaitMessage())
                throw Error("A key played nothing.");
            delays.push_back(millisecondsSince(posted));
        }
        return delays;
    });
    runUntil("the keys", [&] { return player.wait_for(0s) == std::future_status::ready; });
    return player.get();
}

std::vector<double> strikeBareWindow(const Line& synth) {
    const BareWindow window(synth.port());
    runFor(1);
    return strikeKeys(window, synth);
}

/// Only the last one matches, so that all are tried.
QByteArray hundredRules() {
    QByteArray rules;
    for (int number = 0; number < 100; ++number) {
        rules += QStringLiteral("{'from': {'type': 'cc', 'number': %1}, 'to': {'channel': 2, "
                                "'curve': 'soft', 'min': 10}},")
                     .arg(number == 99 ? 119 : number)
                     .toUtf8();
    }
    return QByteArray("{'fivepin': 1, 'rules': [" + rules.chopped(1) + "]}").replace('\'', '"');
}

} // namespace

void measureKeys(Flood& flood, Report& report) {
    constexpr int kFloodSeconds = 33; // A little longer than the keys take.
    const Line synth;
    const double most =
        1000 + report.addDelays("Key to port, a bare Qt window", strikeBareWindow(synth));

    Window app(engine::Setup::connectingAll({ports::PortSpec::parse(Flood::kPort)}, {synth.port()},
                                            false));
    const auto awaitFlood = [&] { runUntil("the flood to end", [&] { return flood.isDone(); }); };
    runFor(3);
    report.addDelays("Key to port", strikeKeys(app.window, synth), most);

    flood.start(10'000, kFloodSeconds);
    report.addDelays("Key to port, 10,000 a second", strikeKeys(app.window, synth), most);
    awaitFlood();

    app.click("Song");
    app.click("Record");
    flood.start(100'000, 3);
    awaitFlood();
    flood.start(10'000, kFloodSeconds);
    report.addDelays("Key to port, that traffic, a take of 300,000", strikeKeys(app.window, synth),
                     most);
    awaitFlood();
    if (app.session.recorder().messages() < 300'000)
        throw Error("The take is too short.");
}

void measureRules(Report& report) {
    const QTemporaryDir folder;
    saveFile(folder.filePath("rules.json"), hundredRules());
    const Line keys;
    const Line synth;
    QProcess route;
    route.start(builtProgram("fivepin-cli"),
                {"route", keys.port().toString(), synth.port().toString(), "--mapping",
                 folder.filePath("rules.json")});
    runFor(3);
    std::vector<double> delays;
    for (int count = 0; count < 4000; ++count) {
        std::this_thread::sleep_for(2ms);
        const Clock::time_point start = Clock::now();
        keys.write(QByteArray::fromHex(count % 2 == 0 ? "B0 77 10" : "B0 77 70"));
        if (!synth.awaitMessage())
            throw Error("The rules passed nothing on. " + route.readAllStandardError());
        delays.push_back(millisecondsSince(start));
    }
    report.addDelays("In to out through 100 rules", delays, 500);
    route.terminate();
    route.waitForFinished();
}

} // namespace fivepin::bench
