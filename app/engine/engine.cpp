#include "engine.h"

namespace fivepin::engine {
namespace {

using namespace std::chrono_literals;

/// Longer than any port takes to end, unless it is stuck.
constexpr auto kStopLimit = 5s;

} // namespace

Engine::Engine(std::unique_ptr<CaptureWriter> capture, PortFactory makePort)
    : updates_(
          [this] { QMetaObject::invokeMethod(this, &Engine::updateReady, Qt::QueuedConnection); }),
      thread_(QThread::create([this, factory = std::move(makePort)] { run(factory); })) {
    setCapture(std::move(capture));
    thread_->setObjectName("engine");
    thread_->start();
}

Engine::~Engine() {
    stop(Ending::ReleaseNotes);
}

void Engine::apply(const Setup& setup) {
    post([setup](PortManager& ports) { ports.apply(setup); });
}

void Engine::setRules(mapping::RuleSet ruleSet) {
    post([next = std::move(ruleSet)](PortManager& ports) { ports.setRules(next); });
}

void Engine::send(std::vector<midi::Event> messages, BytesPerSecond rate) {
    post([all = std::move(messages), rate](PortManager& ports) {
        for (const midi::Event& message : all)
            ports.send(message, rate);
    });
}

void Engine::sendClock(Message message, std::optional<Tempo> tempo) {
    post([message, tempo](PortManager& ports) { ports.sendClock(message, tempo); });
}

void Engine::sendTo(const ports::PortSpec& port, const midi::Event& message) {
    post([port, message](PortManager& ports) { ports.sendTo(port, message); });
}

void Engine::command(const ports::PortSpec& board, ports::BoardCommand command) {
    post([board, command](PortManager& ports) { ports.command(board, command); });
}

void Engine::cancel() {
    post(&PortManager::cancel);
}

void Engine::panic() {
    post(&PortManager::panic);
}

void Engine::askWhenSent() {
    post([this](PortManager&) { asked_ = true; });
}

bool Engine::setCapture(std::unique_ptr<CaptureWriter> capture) {
    if (capture) {
        if (!capture->notice().isEmpty())
            updates_.warn(capture->notice());
        capture->start([this](const QString& error) { updates_.warn(error); });
    }
    {
        const std::scoped_lock lock(captureMutex_);
        capture_.swap(capture);
    }
    return !capture || capture->finish();
}

QString Engine::capturePath() const {
    return capture_ && !capture_->hasFailed() ? capture_->path() : QString();
}

midi::Timestamp Engine::now() const {
    return std::chrono::duration_cast<midi::Timestamp>(ports::Clock::now() - epoch_);
}

bool Engine::stop(Ending ending) {
    post([this, ending](PortManager& ports) {
        ports.closeAll(ending);
        stopBy_ = ports::Clock::now() + kStopLimit;
    });
    thread_->wait();
    return setCapture(nullptr);
}

void Engine::post(Command command) {
    {
        const std::scoped_lock lock(mutex_);
        commands_.push_back(std::move(command));
    }
    wakeEvent_->wake();
}

void Engine::run(const PortFactory& makePort) {
    PortManager ports(makePort, wakeEvent_, epoch_);
    while (!stopBy_ || (ports.hasPorts() && ports::Clock::now() < *stopBy_)) {
        wakeEvent_->wait(stopBy_ ? std::optional(10ms) : ports.timeout());
        std::vector<Command> commands;
        {
            const std::scoped_lock lock(mutex_);
            commands.swap(commands_);
        }
        for (const Command& command : commands)
            command(ports);

        if (std::optional<EngineUpdate> update = ports.turn()) {
            if (const std::scoped_lock lock(captureMutex_); capture_)
                capture_->add(update->events, update->names);
            updates_.add(std::move(*update));
        }
        if (asked_ && ports.isIdle()) {
            asked_ = false;
            QMetaObject::invokeMethod(this, &Engine::allSent, Qt::QueuedConnection);
        }
    }
    if (ports.hasPorts())
        updates_.warn(tr("A port would not close, so its notes may still be sounding."));
}

} // namespace fivepin::engine
