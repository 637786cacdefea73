#include "console.h"
#include "live_run.h"
#include "progress_line.h"
#include "session/loop_measurement.h"

#include <QJsonArray>

namespace fivepin::cli {
namespace {

using session::LoopMeasurement;
using session::LoopResult;

double inMilliseconds(midi::Timestamp time) {
    return static_cast<double>(time.count()) / 1000;
}

void printLoopAsJson(const LoopResult& result) {
    QJsonObject object{{"sent", result.sent},
                       {"lost", result.lost()},
                       {"repeated", result.repeated},
                       {"out_of_order", result.outOfOrder}};
    if (!result.roundTrips.empty()) {
        for (const auto& [name, percent] :
             {std::pair("min_ms", 0), {"median_ms", 50}, {"p99_ms", 99}, {"max_ms", 100}})
            object.insert(name, inMilliseconds(result.percentile(percent)));
        object.insert("jitter_ms", inMilliseconds(result.jitter()));
        QJsonArray bars;
        for (const LoopResult::Bar& bar : result.histogram())
            bars.append(QJsonObject{{"from_ms", inMilliseconds(bar.from)},
                                    {"to_ms", inMilliseconds(bar.to)},
                                    {"count", bar.count}});
        object.insert("histogram", bars);
    }
    printLine(compact(object));
}

void printLoopAsText(const LoopResult& result) {
    constexpr int kLongestBar = 50;
    if (result.roundTrips.empty())
        return;
    for (const auto& [name, value] : result.figures())
        printLine((name.leftJustified(12) + value).toUtf8());
    printLine({});
    const std::vector<LoopResult::Bar> bars = result.histogram();
    const int most = std::ranges::max(bars, {}, &LoopResult::Bar::count).count;
    for (const LoopResult::Bar& bar : bars) {
        printLine(Text::tr("%1 to %2 ms %3 %4")
                      .arg(LoopResult::milliseconds(bar.from), 7)
                      .arg(LoopResult::milliseconds(bar.to), 7)
                      .arg(bar.count, 6)
                      .arg(QString((bar.count * kLongestBar + most - 1) / most, u'#'))
                      .toUtf8());
    }
}

} // namespace

Exit measureLoop(const ports::PortSpec& output, const ports::PortSpec& input, int count,
                 Format format) {
    LiveRun run;
    std::optional<LoopResult> result;
    {
        ProgressLine progress(Text::tr("Measuring, Ctrl+C cancels"));
        std::optional<LoopMeasurement> measurement;
        LiveRun::Hooks hooks;
        hooks.onReady = [&] {
            LoopMeasurement* started = &measurement.emplace(run.session(), output, input, count);
            QObject::connect(started, &LoopMeasurement::progressed,
                             [&](int percent) { progress.show(percent); });
            QObject::connect(started, &LoopMeasurement::failed, [&] { run.finish(Exit::Failed); });
            QObject::connect(started, &LoopMeasurement::finished, [&](const LoopResult& measured) {
                result = measured;
                run.finish(Exit::Done);
            });
        };
        hooks.onInterrupt = [&] {
            measurement.reset();
            throw Error(Text::tr("Interrupted before the end."));
        };
        run.run({.inputs = {input}, .outputs = {output}}, std::move(hooks));
    }
    if (!result)
        return Exit::Failed;
    format == Format::Json ? printLoopAsJson(*result) : printLoopAsText(*result);
    flushOutput();
    const std::optional<ports::Problem> problem = result->problem();
    if (problem)
        printError(problem->text());
    return problem ? Exit::Failed : Exit::Done;
}

} // namespace fivepin::cli
