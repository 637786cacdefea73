#include "latency.h"

#include "gauges.h"
#include "line.h"
#include "midi/text.h"
#include "window.h"

#include <QProcess>
#include <QTemporaryDir>
#include <future>
#include <random>

namespace fivepin::bench {
namespace {

using namespace std::chrono_literals;

constexpr int kStrokes = 1000;

/// Strikes from another thread at uneven times, so that a key can meet the window at work.
void strikeKeys(Window& app, const Line& synth, const QString& name, Report& report) {
    std::vector<double> whole;
    std::vector<double> afterDelivery;
    auto player = std::async(std::launch::async, [&] {
        std::mt19937 dice(1);
        for (int stroke = 0; stroke < kStrokes; ++stroke) {
            std::this_thread::sleep_for(10ms + std::chrono::microseconds(dice() % 20'000));
            const auto delivered = std::make_shared<std::atomic<Clock::time_point>>();
            const Clock::time_point struck = Clock::now();
            QMetaObject::invokeMethod(&app.window, [&app, delivered, stroke] {
                *delivered = Clock::now();
                QKeyEvent event(stroke % 2 == 0 ? QEvent::KeyPress : QEvent::KeyRelease, Qt::Key_Q,
                                {});
                QCoreApplication::sendEvent(app.window.windowHandle(), &event);
            });
            if (!synth.awaitMessage())
                throw Error("A key played nothing.");
            whole.push_back(millisecondsSince(struck));
            afterDelivery.push_back(millisecondsSince(*delivered));
        }
    });
    runUntil("the keys", [&] { return player.wait_for(0s) == std::future_status::ready; });
    player.get();
    report.addDelays(name, afterDelivery, 1000);
    report.addDelays(name + ", with its wait", whole);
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
    const Line synth;
    Window app(engine::Setup::connectingAll({ports::PortSpec::parse(Flood::kPort)}, {synth.port()},
                                            false));
    runFor(3);
    strikeKeys(app, synth, "Key to port", report);
    flood.start(10'000, 23);
    strikeKeys(app, synth, "Key to port, 10,000 a second", report);
    runUntil("the flood to end", [&] { return flood.isDone(); });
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
