#include "live_run.h"

#include "console.h"
#include "midi/describe.h"

namespace fivepin::cli {

using engine::PortStatus;
using State = PortStatus::State;

Exit LiveRun::run(const engine::Setup& setup, Hooks hooks) {
    hooks_ = std::move(hooks);
    QObject::connect(&engine_, &engine::Engine::updateReady, &loop_,
                     [this] { guarded([this] { readUpdate(); }); });
    QObject::connect(&quitSignals_, &engine::QuitSignals::received, &loop_, [this] {
        if (hooks_.onInterrupt)
            guarded(hooks_.onInterrupt);
        finish(Exit::Done);
    });
    engine_.apply(setup);
    loop_.exec();

    const bool captured = engine_.stop(ending_);
    guarded([this] { readUpdate(); });
    return captured ? exit_.value_or(Exit::Done) : Exit::Failed;
}

void LiveRun::finish(Exit exit, engine::Ending ending) {
    if (exit_)
        return;
    exit_ = exit;
    ending_ = ending;
    loop_.quit();
}

void LiveRun::guarded(const std::function<void()>& step) {
    try {
        step();
    } catch (const Error& error) {
        printError(error.text());
        finish(Exit::Failed);
        exit_ = Exit::Failed;
        hooks_.onUpdate = nullptr;
    }
}

void LiveRun::readUpdate() {
    const engine::EngineUpdate update = engine_.takeUpdate();
    for (const QString& warning : update.warnings)
        printError(warning);
    for (const PortStatus& port : update.changes)
        reportChange(port);

    const auto isReady = [](const PortStatus& port) { return port.state == State::Ready; };
    if (!ready_ && !exit_ && !update.ports.empty() && std::ranges::all_of(update.ports, isReady)) {
        ready_ = true;
        hooks_.onReady(update);
    }
    if (hooks_.onUpdate)
        hooks_.onUpdate(update);
}

void LiveRun::reportChange(const PortStatus& port) {
    const QString problem = port.problem ? port.problem->text() : QString();
    if (port.state == State::Missing) {
        printError(problem);
        finish(Exit::Failed);
    } else if (port.state == State::Lost) {
        if (lost_.insert(port.id).second)
            printError(Text::tr("Lost %1. %2").arg(port.name, problem));
    } else {
        if (lost_.erase(port.id) > 0)
            printError(Text::tr("%1 is back.").arg(port.name));
        if (port.problem)
            printError(problem);
    }
}

void printLosses(const engine::EngineUpdate& update) {
    for (const QString& loss : update.losses())
        printError(loss);
}

} // namespace fivepin::cli
