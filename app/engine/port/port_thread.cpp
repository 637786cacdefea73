#include "port_thread.h"

#include <QEventLoop>

namespace fivepin::engine {
namespace {

constexpr std::chrono::milliseconds kExitLimit{500};

void runPort(PortMailbox& mailbox, const PortStatus& status, const PortFactory& makePort) {
    QEventLoop loop;
    const PortWorker runner(mailbox, status, makePort);
    QObject::connect(&runner, &PortWorker::finished, &loop, &QEventLoop::quit);
    loop.exec();
}

} // namespace

PortThread::PortThread(const PortStatus& status, const PortFactory& makePort,
                       std::shared_ptr<WakeEvent> wakeEvent)
    : mailbox_(std::make_shared<PortMailbox>(std::move(wakeEvent))),
      thread_(QThread::create([mailbox = mailbox_, status, makePort] {
          runPort(*mailbox, status, makePort);
          mailbox->amendReport([](PortMailbox::Report& report) { report.finished = true; });
      })) {
    thread_->setObjectName("port");
    thread_->start();
}

PortThread::~PortThread() {
    if (!thread_->wait(QDeadlineTimer(kExitLimit)))
        std::ignore = thread_.release();
}

} // namespace fivepin::engine
