#include "wire.h"

#include "bytes.h"

#include <QFile>

// The kernel's own termios, which alone can tell of a speed such as 31250.
#include <asm/termbits.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

namespace fivepin::test {
namespace {

constexpr int kOpenFlags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;

void makeRaw(int descriptor) {
    termios2 settings{};
    ::ioctl(descriptor, TCGETS2, &settings);
    settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
    ::ioctl(descriptor, TCSETS2, &settings);
}

} // namespace

Wire::Wire(End end, QString path) : path_(std::move(path)) {
    descriptor_ = ::open(end == End::Device ? "/dev/ptmx" : qPrintable(path_), kOpenFlags);
    if (descriptor_ < 0)
        qFatal("Cannot open a terminal for %s", qPrintable(path_));
    if (end == End::Device) {
        std::array<char, 64> name{};
        ::unlockpt(descriptor_);
        ::ptsname_r(descriptor_, name.data(), name.size());
        slave_ = ::open(name.data(), kOpenFlags); // Held open, so that we never see a hang-up.
        makeRaw(slave_);
        QFile::link(name.data(), path_);
    }

    readable_ = std::make_unique<QSocketNotifier>(descriptor_, QSocketNotifier::Read);
    QObject::connect(readable_.get(), &QSocketNotifier::activated, [this] {
        std::array<char, 4096> block{};
        ssize_t size = 0;
        while ((size = ::read(descriptor_, block.data(), block.size())) > 0)
            received_.append(block.data(), size);
        readable_->setEnabled(size < 0 && errno == EAGAIN);
    });
    writable_ = std::make_unique<QSocketNotifier>(descriptor_, QSocketNotifier::Write);
    QObject::connect(writable_.get(), &QSocketNotifier::activated, [this] { writeSome(); });
}

Wire::~Wire() {
    readable_.reset();
    writable_.reset();
    if (slave_ >= 0) {
        QFile::remove(path_);
        ::close(slave_);
    }
    ::close(descriptor_);
}

void Wire::send(const QByteArray& bytes) {
    unsent_ += bytes;
    writeSome();
}

void Wire::writeSome() {
    if (const ssize_t size = ::write(descriptor_, unsent_.constData(), unsent_.size()); size > 0)
        unsent_.remove(0, size);
    writable_->setEnabled(!unsent_.isEmpty());
}

QString Wire::hex() const {
    return asHex(received_);
}

unsigned Wire::baudRate() const {
    termios2 settings{};
    ::ioctl(descriptor_, TCGETS2, &settings);
    return settings.c_ospeed;
}

} // namespace fivepin::test
