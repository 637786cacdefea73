#include "port_worker.h"

namespace fivepin::engine {
namespace {

using namespace std::chrono_literals;
using ports::Clock;
using State = PortStatus::State;

constexpr auto kCheckInterval = 100ms;
constexpr auto kRetryInterval = 500ms;
/// How often a full port is offered more: three bytes' time on a DIN cable.
constexpr auto kWorkInterval = 1ms;
constexpr auto kStallLimit = 10s;
/// Time enough to release all 2,048 notes over a DIN cable.
constexpr auto kEndingLimit = 3s;

} // namespace

PortWorker::PortWorker(PortMailbox& mailbox, PortStatus status, const PortFactory& makePort)
    : mailbox_(mailbox), status_(std::move(status)),
      port_(makePort(*this, status_.spec,
                     status_.output ? midi::Direction::Out : midi::Direction::In)),
      sender_(mailbox.outputQueue(), *port_, *this) {
    checkTimer_.setInterval(kCheckInterval);
    checkTimer_.callOnTimeout(this, [this] {
        port_->check();
        reportBacklog();
    });
    retryTimer_.setSingleShot(true);
    retryTimer_.callOnTimeout(this, &PortWorker::open);
    retryTimer_.start(0ms);
    workTimer_.setSingleShot(true);
    workTimer_.setTimerType(Qt::PreciseTimer);
    workTimer_.callOnTimeout(this, &PortWorker::work);
    mailbox_.setWaker(
        [this] { QMetaObject::invokeMethod(this, &PortWorker::work, Qt::QueuedConnection); });
}

PortWorker::~PortWorker() {
    mailbox_.setWaker(nullptr);
}

void PortWorker::open() {
    phase_ = Phase::Opening;
    advice_.reset();
    checkTimer_.start();
    port_->open();
}

void PortWorker::close() {
    if (phase_ == Phase::Closed)
        return;
    phase_ = Phase::Closed;
    checkTimer_.stop();
    waitingSince_.reset();
    port_->close();
    mailbox_.inputQueue().putEnd();
    mailbox_.wakeRouter();
}

void PortWorker::onOpened(const QString& name, const QString& identity) {
    if (phase_ != Phase::Opening)
        return;
    phase_ = Phase::Open;
    if (status_.state == State::Lost)
        sender_.recover();
    status_.name = name;
    status_.identity = identity;
    publish(State::Ready, advice_);
    workTimer_.start(0ms);
}

void PortWorker::onFailed(const ports::Problem& problem) {
    if (phase_ != Phase::Opening && phase_ != Phase::Open)
        return;
    phase_ = Phase::Failed;
    checkTimer_.stop();
    const bool wasOpen = status_.state == State::Ready || status_.state == State::Lost;
    publish(wasOpen ? State::Lost : State::Missing, problem);
    QMetaObject::invokeMethod(this, &PortWorker::closeAfterFailure, Qt::QueuedConnection);
}

void PortWorker::closeAfterFailure() {
    if (phase_ != Phase::Failed)
        return;
    close();
    retryTimer_.start(kRetryInterval);
    work();
}

void PortWorker::onAdvice(const std::optional<ports::Problem>& advice) {
    advice_ = advice;
    if (phase_ == Phase::Open)
        publish(State::Ready, advice);
}

void PortWorker::publish(State state, const std::optional<ports::Problem>& problem) {
    if (state == status_.state && problem == status_.problem)
        return;
    status_.state = state;
    status_.problem = problem;
    mailbox_.amendReport([&](PortMailbox::Report& report) { report.statuses.push_back(status_); });
}

void PortWorker::onReceived(midi::Bytes bytes, Clock::time_point time) {
    mailbox_.inputQueue().put(bytes, time);
    mailbox_.wakeRouter();
}

void PortWorker::onPlayed(Message message, Clock::time_point time) {
    mailbox_.inputQueue().putWhole(message, time);
    mailbox_.wakeRouter();
}

void PortWorker::onLost(const ports::Loss& loss) {
    if (loss.direction == midi::Direction::Out) {
        onNotSent(loss.bytes, loss.reason);
        return;
    }
    mailbox_.inputQueue().putLoss(loss);
    mailbox_.wakeRouter();
}

void PortWorker::onBoard(const ports::BoardStatus& board) {
    if (!status_.board || status_.board->commandsDone != board.commandsDone)
        waitingSince_.reset(); // Storing can take long, but it is no stall.
    status_.board = board;
    if (phase_ == Phase::Open)
        mailbox_.amendReport(
            [&](PortMailbox::Report& report) { report.statuses.push_back(status_); });
}

void PortWorker::reportBacklog() {
    const qint64 bytes = sender_.backlogBytes();
    if (std::exchange(reportedBacklog_, bytes) != bytes)
        mailbox_.amendReport([&](PortMailbox::Report& report) { report.backlogBytes = bytes; });
}

void PortWorker::onSent(const midi::Event& message, Clock::time_point time) {
    mailbox_.amendReport([&](PortMailbox::Report& report) {
        report.sent.push_back({message, time});
    });
}

void PortWorker::onNotSent(qint64 bytes, const QString& reason) {
    mailbox_.amendReport([&](PortMailbox::Report& report) {
        report.notSent.push_back({midi::Direction::Out, bytes, reason});
    });
}

void PortWorker::work() {
    if (phase_ == Phase::Finished)
        return;
    const std::optional<Ending> ending = mailbox_.acknowledge();
    if (ending && !endBy_)
        beginEnding(*ending);

    const bool busy = send();
    if (!busy)
        reportBacklog();
    if (endBy_ && (!busy || phase_ != Phase::Open || Clock::now() > *endBy_))
        finish();
    else if (!busy)
        mailbox_.setIdle();
    else if (phase_ == Phase::Open)
        workTimer_.start(kWorkInterval);
}

/// Returns whether anything has yet to leave.
bool PortWorker::send() {
    if (status_.state == State::Opening)
        return sender_.hasBacklog(); // What is played while a port first opens is worth the wait.
    // A command for a board that is gone is dropped: the board will say what state it is in.
    for (const ports::BoardCommand command : mailbox_.takeCommands()) {
        if (phase_ == Phase::Open)
            port_->command(command);
    }
    if (phase_ != Phase::Open) {
        sender_.abandon(tr("the port is not connected"));
        return false;
    }
    if (sender_.pump() || !waitingSince_)
        waitingSince_ = Clock::now();
    if (phase_ == Phase::Open && !sender_.hasBacklog() && port_->drained()) {
        waitingSince_.reset();
        return false;
    }
    if (Clock::now() - *waitingSince_ > kStallLimit) {
        onFailed({tr("%1 has taken nothing for %2 seconds.")
                      .arg(status_.name, QString::number(kStallLimit.count())),
                  tr("Check that the device or program at the other end is running.")});
    }
    return true;
}

void PortWorker::beginEnding(Ending ending) {
    endBy_ = Clock::now() + kEndingLimit;
    releasesAtEnd_ = ending == Ending::ReleaseNotes;
    if (!releasesAtEnd_)
        return;
    if (const qint64 discarded = mailbox_.outputQueue().addUrgently(Silence::HeldNotes);
        discarded > 0)
        onNotSent(discarded, tr("the port was closed first"));
}

void PortWorker::finish() {
    retryTimer_.stop();
    sender_.abandon(tr("the port was closed first"));
    // A board releases them by itself when its host is gone.
    if (const int held = sender_.heldCount(); held > 0 && releasesAtEnd_ && !status_.spec.isBoard())
        onNotSent(qint64{3} * held, tr("they were to release notes, which may still be sounding"));
    close();
    phase_ = Phase::Finished;
    emit finished();
}

} // namespace fivepin::engine
