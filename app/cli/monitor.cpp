#include "console.h"
#include "live_run.h"
#include "printer.h"

#include <QTimer>

namespace fivepin::cli {

Exit watch(const MonitorOptions& options) {
    LiveRun run(options.capture ? std::make_unique<engine::CaptureWriter>(*options.capture)
                                : nullptr);
    Printer printer(options.print, options.count);
    QTimer timer;
    timer.setSingleShot(true);
    timer.setTimerType(Qt::PreciseTimer);
    timer.callOnTimeout([&] { run.finish(Exit::Done); });
    const auto flush = [&] {
        if (!printer.flush() || printer.isFull())
            run.finish(Exit::Done);
    };
    // A note is found stuck by the passing of time alone.
    QTimer checker;
    checker.callOnTimeout([&] {
        run.guarded([&] {
            printer.printFindings(run.engine().now());
            flush();
        });
    });

    run.useDevices(options.print.namingOptions);
    QObject::connect(&run.session(), &session::Session::portsChanged, &timer,
                     [&] { printer.setDevices(run.devicesByName()); });

    LiveRun::Hooks hooks;
    hooks.onReady = [&] {
        announceReady();
        if (options.duration)
            timer.start(*options.duration);
        if (options.print.findings)
            checker.start(std::chrono::milliseconds(250));
    };
    hooks.onEvents = [&](const session::Events& events) {
        for (midi::Event event : events) {
            // A port's coming and going is reported on standard error.
            if (!printer.isFull() && event.kind != midi::EventKind::PortChange)
                printer.read(event, run.session().names().value(event.port));
        }
        flush();
    };
    const Exit exit = run.run(
        withInputOptions(engine::Setup::connectingAll(options.ports, {}, false), options.input),
        std::move(hooks));
    if (exit == Exit::Done) {
        printer.printFindings(std::nullopt);
        printer.flush();
    }
    return exit;
}

} // namespace fivepin::cli
