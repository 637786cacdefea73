#include "console.h"
#include "live_run.h"
#include "mapping/format/mapping_file.h"
#include "midi/describe.h"

namespace fivepin::cli {
namespace {

/// A wrong baud rate makes faults without end.
constexpr qint64 kFaultsShown = 20;

bool isFault(const midi::Event& event) {
    return event.isTrouble() && event.kind != midi::EventKind::Lost;
}

} // namespace

Exit route(const ports::PortSpec& input, const ports::PortSpec& output, bool bothWays,
           const QString& mappingPath) {
    const mapping::MappingFile file =
        mappingPath.isEmpty() ? mapping::MappingFile() : mapping::MappingFile::read(mappingPath);
    if (!file.warning.isEmpty())
        printError(file.warning);
    qint64 faults = 0;
    LiveRun::Hooks hooks;
    hooks.onReady = [&](const engine::EngineUpdate& update) {
        for (const QString& port : engine::missingPorts(file.mapping, update.ports))
            printError(Text::tr("A rule names the port \"%1\", which is not in use.").arg(port));
        announceReady();
    };
    hooks.onUpdate = [&](const engine::EngineUpdate& update) {
        printLosses(update);
        for (const midi::Event& event : update.events) {
            if (event.kind == midi::EventKind::DebugText)
                printError(Text::tr("%1 says: %2")
                               .arg(update.names.value(event.port), midi::detailOf(event)));
            if (isFault(event) && ++faults <= kFaultsShown) {
                printError(Text::tr("Not passed on: %1.").arg(midi::faultText(event)));
            }
            if (isFault(event) && faults == kFaultsShown)
                printError(
                    Text::tr("Further faults are only counted. \"monitor\" shows them all."));
        }
    };
    const engine::Setup setup =
        bothWays ? engine::Setup{{input, output}, {input, output}, engine::Thru::OtherPorts}
                 : engine::Setup{{input}, {output}, engine::Thru::All};
    LiveRun run;
    run.engine().setRules(
        mapping::RuleSet::of(file.mapping, file.mapping.banks().value(0), Channel()));
    const Exit exit = run.run(setup, std::move(hooks));
    if (faults > kFaultsShown)
        printError(Text::tr("%1 faults in all were not passed on.").arg(faults));
    return exit;
}

} // namespace fivepin::cli
