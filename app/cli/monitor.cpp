#include "console.h"
#include "live_run.h"

#include <QTimer>

namespace fivepin::cli {

Exit monitor(const MonitorOptions& options) {
    LiveRun run(options.capture ? std::make_unique<engine::CaptureWriter>(*options.capture)
                                : nullptr);
    QTimer timer;
    timer.setSingleShot(true);
    timer.setTimerType(Qt::PreciseTimer);
    timer.callOnTimeout([&] { run.finish(Exit::Done); });
    qint64 printed = 0;

    LiveRun::Hooks hooks;
    hooks.onReady = [&](const engine::News&) {
        announceReady();
        if (options.duration)
            timer.start(*options.duration);
    };
    hooks.onNews = [&](const engine::News& news) {
        for (const midi::Event& event : news.events) {
            if (printed == options.count)
                break;
            printEvent(event, news.names.value(event.port), options.format);
            ++printed;
        }
        if (!flushOutput() || printed == options.count)
            run.finish(Exit::Done);
    };
    return run.run({options.ports, {}, engine::Thru::Off}, std::move(hooks));
}

} // namespace fivepin::cli
