#include "console.h"
#include "live_run.h"
#include "mapping/format/mapping_file.h"
#include "midi/describe.h"
#include "session/setup_file.h"

namespace fivepin::cli {
namespace {

/// A wrong baud rate makes faults without end.
constexpr qint64 kFaultsShown = 20;

bool isFault(const midi::Event& event) {
    return event.isTrouble() && event.kind != midi::EventKind::Lost;
}

Exit runRoutes(const engine::Setup& setup, const mapping::Mapping& mapping,
               LiveRun::IfMissing ifMissing) {
    LiveRun run;
    qint64 faults = 0;
    LiveRun::Hooks hooks;
    hooks.onReady = [&] {
        for (const QString& port : run.session().unusedPortsOfMapping())
            printError(
                Text::tr("The mapping names the port \"%1\", which is not in use.").arg(port));
        announceReady();
    };
    hooks.onEvents = [&](const session::Events& events) {
        run.printLosses(events);
        for (const midi::Event& event : events) {
            if (event.kind == midi::EventKind::DebugText)
                printError(
                    Text::tr("%1 says: %2")
                        .arg(run.session().names().value(event.port), midi::detailOf(event)));
            if (isFault(event) && ++faults <= kFaultsShown)
                printError(Text::tr("Not passed on: %1.").arg(midi::faultText(event)));
            if (isFault(event) && faults == kFaultsShown)
                printError(
                    Text::tr("Further faults are only counted. \"monitor\" shows them all."));
        }
    };
    run.session().controls().setMapping(mapping);
    const Exit exit = run.run(setup, std::move(hooks), ifMissing);
    if (faults > kFaultsShown)
        printError(Text::tr("%1 faults in all were not passed on.").arg(faults));
    return exit;
}

} // namespace

Exit route(const ports::PortSpec& input, const ports::PortSpec& output, bool bothWays, bool fast,
           const QString& mappingPath) {
    const mapping::MappingFile file =
        mappingPath.isEmpty() ? mapping::MappingFile() : mapping::MappingFile::read(mappingPath);
    if (!file.warning.isEmpty())
        printError(file.warning);
    engine::Setup setup;
    if (bothWays)
        setup = engine::Setup::connectingAll({input, output}, {input, output});
    else
        setup.add({engine::SourceSpec::input(input), output});
    return runRoutes(paced(setup, fast), file.mapping, LiveRun::IfMissing::Fail);
}

Exit runSetup(const QString& path) {
    const session::SetupFile file = session::SetupFile::read(path);
    std::ranges::for_each(file.warnings, printError);
    if (file.setup.inputs.empty() && file.setup.outputs.empty())
        throw Error(Text::tr("%1 has no routes, so there is nothing to run.").arg(path));
    if (!file.setup.thru)
        printError(Text::tr("\"thru\" is false in %1, so nothing is passed on.").arg(path));
    return runRoutes(file.setup, file.mapping, LiveRun::IfMissing::Wait);
}

} // namespace fivepin::cli
