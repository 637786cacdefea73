#include "gauges.h"

#include "midi/text.h"

#include <QEventLoop>
#include <QTimer>

#include <ctime>
#include <sys/resource.h>

namespace fivepin::bench {

double millisecondsSince(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

void runUntil(const char* what, const std::function<bool()>& done, int everyMs) {
    QEventLoop loop;
    QTimer timer;
    timer.callOnTimeout([&] {
        if (done())
            loop.quit();
    });
    timer.start(everyMs);
    QTimer::singleShot(std::chrono::minutes(2), &loop, [&] { loop.exit(1); });
    if (loop.exec() != 0)
        throw std::runtime_error(std::string("Waited in vain for ") + what);
}

void runFor(int seconds) {
    QEventLoop loop;
    QTimer::singleShot(1000 * seconds, Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

QString builtProgram(const char* name) {
    return QCoreApplication::applicationDirPath() + "/../bin/" + name;
}

double cpuSecondsOf(qint64 processId) {
    clockid_t clock{};
    timespec time{};
    if (clock_getcpuclockid(static_cast<pid_t>(processId), &clock) != 0 ||
        clock_gettime(clock, &time) != 0)
        qFatal("A program that was being measured has ended.");
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

double peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

double sharedMegabytes() {
    const QString status = readFile("/proc/self/status", 1 << 16);
    return status.section("RssShmem:", 1).section("kB", 0, 0).toDouble() * 1024 / 1e6;
}

EventLoopProbe::EventLoopProbe()
    : thread_([this] {
          while (!ending_) {
              QMetaObject::invokeMethod(
                  &door_, [this, at = Clock::now()] { waits_.push_back(millisecondsSince(at)); },
                  Qt::QueuedConnection);
              std::this_thread::sleep_for(std::chrono::milliseconds(3));
          }
      }) {}

EventLoopProbe::~EventLoopProbe() {
    ending_ = true;
    thread_.join();
}

double EventLoopProbe::waitAt(double share) {
    std::ranges::sort(waits_);
    return waits_.empty() ? 0
                          : waits_.at(std::lround(share * static_cast<double>(waits_.size() - 1)));
}

} // namespace fivepin::bench
