#pragma once

#include "commands.h"
#include "engine/engine.h"
#include "engine/quit_signals.h"

#include <QEventLoop>

#include <set>

namespace fivepin::cli {

/// Runs the engine for one subcommand: opens the ports, reports their troubles on standard error,
/// and closes them again.
class LiveRun {
public:
    /// Each may call finish() or throw Error.
    struct Hooks {
        /// All ports are open, for the first time.
        std::function<void(const engine::EngineUpdate&)> onReady;
        /// The events come with the names of their ports.
        std::function<void(const engine::EngineUpdate&)> onUpdate;
        /// SIGINT or SIGTERM. By default that is a normal way to end.
        std::function<void()> onInterrupt;
    };

    explicit LiveRun(std::unique_ptr<engine::CaptureWriter> capture = nullptr)
        : engine_(std::move(capture)) {}

    engine::Engine& engine() { return engine_; }

    /// Fails if a port cannot be opened. One that is lost later is waited for.
    Exit run(const engine::Setup& setup, Hooks hooks);
    /// Only the first call counts.
    void finish(Exit exit, engine::Ending ending = engine::Ending::ReleaseNotes);
    /// Runs a step as it would a hook.
    void guarded(const std::function<void()>& step);

private:
    void readUpdate();
    void reportChange(const engine::PortStatus& port);

    engine::QuitSignals quitSignals_;
    engine::Engine engine_;
    QEventLoop loop_;
    Hooks hooks_;
    bool ready_ = false;
    std::set<midi::PortId> lost_;
    std::optional<Exit> exit_;
    engine::Ending ending_ = engine::Ending::ReleaseNotes;
};

/// Warns of each loss, for a subcommand that prints no events.
void printLosses(const engine::EngineUpdate& update);

} // namespace fivepin::cli
