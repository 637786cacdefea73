#include "engine.h"

namespace fivepin::engine {
namespace {

using namespace std::chrono_literals;

/// Longer than any port takes to end, unless it is stuck.
constexpr auto kStopLimit = 5s;

} // namespace

Engine::Engine(std::unique_ptr<CaptureWriter> capture, PortFactory makePort)
    : newsstand_(
          [this] { QMetaObject::invokeMethod(this, &Engine::newsArrived, Qt::QueuedConnection); }),
      thread_(QThread::create([this, factory = std::move(makePort)] { run(factory); })) {
    setCapture(std::move(capture));
    thread_->setObjectName("engine");
    thread_->start();
}

Engine::~Engine() {
    stop(Ending::ReleaseNotes);
}

void Engine::apply(const Setup& setup) {
    post([setup](Router& router) { router.apply(setup); });
}

void Engine::setPatch(mapping::Patch patch) {
    post([next = std::move(patch)](Router& router) { router.setPatch(next); });
}

void Engine::send(std::vector<midi::Event> messages, BytesPerSecond rate) {
    post([all = std::move(messages), rate](Router& router) {
        for (const midi::Event& message : all)
            router.send(message, rate);
    });
}

void Engine::sendClock(Message message, std::optional<Tempo> tempo) {
    post([message, tempo](Router& router) { router.sendClock(message, tempo); });
}

void Engine::sendTo(const ports::PortSpec& port, const midi::Event& message) {
    post([port, message](Router& router) { router.sendTo(port, message); });
}

void Engine::command(const ports::PortSpec& board, ports::BoardCommand command) {
    post([board, command](Router& router) { router.command(board, command); });
}

void Engine::cancel() {
    post(&Router::cancel);
}

void Engine::panic() {
    post(&Router::panic);
}

void Engine::askWhenSent() {
    post([this](Router&) { asked_ = true; });
}

bool Engine::setCapture(std::unique_ptr<CaptureWriter> capture) {
    if (capture) {
        if (!capture->notice().isEmpty())
            newsstand_.warn(capture->notice());
        capture->start([this](const QString& complaint) { newsstand_.warn(complaint); });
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
    post([this, ending](Router& router) {
        router.closeAll(ending);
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
    doorbell_->ring();
}

void Engine::run(const PortFactory& makePort) {
    Router router(makePort, doorbell_, epoch_);
    while (!stopBy_ || (router.hasPorts() && ports::Clock::now() < *stopBy_)) {
        doorbell_->wait(stopBy_ ? std::optional(10ms) : router.patience());
        std::vector<Command> commands;
        {
            const std::scoped_lock lock(mutex_);
            commands.swap(commands_);
        }
        for (const Command& command : commands)
            command(router);

        if (std::optional<News> news = router.turn()) {
            if (const std::scoped_lock lock(captureMutex_); capture_)
                capture_->add(news->events, news->names);
            newsstand_.add(std::move(*news));
        }
        if (asked_ && router.isIdle()) {
            asked_ = false;
            QMetaObject::invokeMethod(this, &Engine::allSent, Qt::QueuedConnection);
        }
    }
    if (router.hasPorts())
        newsstand_.warn(tr("A port would not close, so its notes may still be sounding."));
}

} // namespace fivepin::engine
