#include "live_run.h"

#include "console.h"
#include "midi/describe.h"

namespace fivepin::cli {

using engine::PortStatus;
using State = PortStatus::State;

Exit LiveRun::run(const engine::Setup& setup, Hooks hooks) {
    hooks_ = std::move(hooks);
    QObject::connect(&engine_, &engine::Engine::newsArrived, &loop_,
                     [this] { guarded([this] { readNews(); }); });
    QObject::connect(&quitSignals_, &engine::QuitSignals::received, &loop_, [this] {
        if (hooks_.onInterrupt)
            guarded(hooks_.onInterrupt);
        finish(Exit::Done);
    });
    engine_.apply(setup);
    loop_.exec();

    const bool captured = engine_.stop(ending_);
    guarded([this] { readNews(); });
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
        complain(error.text());
        finish(Exit::Failed);
        exit_ = Exit::Failed;
        hooks_.onNews = nullptr;
    }
}

void LiveRun::readNews() {
    const engine::News news = engine_.takeNews();
    for (const QString& warning : news.warnings)
        complain(warning);
    for (const PortStatus& port : news.changes)
        reportChange(port);

    const auto isReady = [](const PortStatus& port) { return port.state == State::Ready; };
    if (!ready_ && !exit_ && !news.ports.empty() && std::ranges::all_of(news.ports, isReady)) {
        ready_ = true;
        hooks_.onReady(news);
    }
    if (hooks_.onNews)
        hooks_.onNews(news);
}

void LiveRun::reportChange(const PortStatus& port) {
    const QString problem = port.problem ? port.problem->text() : QString();
    if (port.state == State::Missing) {
        complain(problem);
        finish(Exit::Failed);
    } else if (port.state == State::Lost) {
        if (lost_.insert(port.id).second)
            complain(Text::tr("Lost %1. %2").arg(port.name, problem));
    } else {
        if (lost_.erase(port.id) > 0)
            complain(Text::tr("%1 is back.").arg(port.name));
        if (port.problem)
            complain(problem);
    }
}

void complainOfLosses(const engine::News& news) {
    for (const QString& loss : news.losses())
        complain(loss);
}

} // namespace fivepin::cli
