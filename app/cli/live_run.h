#pragma once

#include "commands.h"
#include "session/quit_signals.h"
#include "session/session.h"

#include <QEventLoop>

#include <map>

namespace fivepin::cli {

/// Runs a session for one subcommand: opens the ports, reports their troubles on standard error,
/// and closes them again.
class LiveRun {
public:
    /// Each may call finish() or throw Error.
    struct Hooks {
        /// The ports are open, for the first time.
        std::function<void()> onReady{};
        /// Without it, the losses among the events are printed.
        std::function<void(const session::Events&)> onEvents{};
        /// SIGINT or SIGTERM. By default that is a normal way to end.
        std::function<void()> onInterrupt{};
    };
    /// What to do about a port that cannot be opened at the start. One that is lost later is always
    /// waited for.
    enum class IfMissing : std::uint8_t { Fail, Wait };

    explicit LiveRun(std::unique_ptr<engine::CaptureWriter> capture = nullptr)
        : session_(std::move(capture)) {}

    session::Session& session() { return session_; }
    engine::Engine& engine() { return session_.engine(); }

    Exit run(const engine::Setup& setup, Hooks hooks, IfMissing ifMissing = IfMissing::Fail);
    /// Call before run(). A device is on the ports whose name, or text on the command line, has its
    /// `port` in it.
    void useDevices(const monitor::NamingOptions& options) { devices_ = options; }
    /// Those devices, by the exact names of their ports.
    std::vector<monitor::NamingOptions::PortDevice> devicesByName() const;
    /// Only the first call counts.
    void finish(Exit exit, engine::Ending ending = engine::Ending::ReleaseNotes);
    /// Finishes once all that the source has sent has left.
    void finishWhenSent(engine::SourceKind source) { awaited_ = engine().askWhenSent(source); }
    /// Runs a step as it would a hook.
    void guarded(const std::function<void()>& step);
    void printLosses(const session::Events& events) const;

private:
    void checkReady(const session::PortList& ports);
    void reportChange(const engine::PortStatus& port);
    void assignDevices(engine::Setup& setup);
    void warnOfUnusedDevices() const;

    session::QuitSignals quitSignals_;
    session::Session session_;
    QEventLoop loop_;
    monitor::NamingOptions devices_;
    Hooks hooks_;
    IfMissing ifMissing_ = IfMissing::Fail;
    bool ready_ = false;
    std::map<midi::PortId, engine::PortStatus::State> down_;
    std::map<midi::PortId, QString> advice_; ///< What was printed last.
    std::optional<engine::Ticket> awaited_;
    std::optional<Exit> exit_;
    engine::Ending ending_ = engine::Ending::ReleaseNotes;
};

/// With `fast`, none of its outputs is held to the speed of a DIN cable.
engine::Setup paced(engine::Setup setup, bool fast);
/// All its inputs get these options.
engine::Setup withInputOptions(engine::Setup setup, engine::InputOptions options);

} // namespace fivepin::cli
