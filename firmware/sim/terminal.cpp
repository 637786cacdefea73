#include "terminal.h"

#include <fcntl.h>
#include <pty.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <stdexcept>
#include <system_error>

namespace fivepin::sim {
namespace fs = std::filesystem;

Terminal::Terminal(fs::path link) : link_(std::move(link)) {
    std::error_code error;
    if (fs::is_symlink(link_, error))
        fs::remove(link_, error);
    else if (fs::exists(link_, error))
        throw std::runtime_error(link_.string() + " exists and is not a link; choose another name");

    if (openpty(&master_, &slave_, nullptr, nullptr, nullptr) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot make a pseudo-terminal");
    termios mode{};
    tcgetattr(slave_, &mode);
    cfmakeraw(&mode);
    tcsetattr(slave_, TCSANOW, &mode);
    fcntl(master_, F_SETFL, O_NONBLOCK);
    device_ = ttyname(slave_);

    fs::create_symlink(device_, link_, error);
    if (error) {
        close(master_);
        close(slave_);
        throw std::system_error(error, "cannot make the link " + link_.string());
    }
    openings_ = inotify_init1(IN_NONBLOCK);
    inotify_add_watch(openings_, device_.c_str(), IN_OPEN);
}

Terminal::~Terminal() {
    std::error_code error;
    if (fs::read_symlink(link_, error) == device_)
        fs::remove(link_, error);
    close(master_);
    close(slave_);
    close(openings_);
}

std::span<std::uint8_t> Terminal::read(std::span<std::uint8_t> buffer) const {
    const ssize_t count = ::read(master_, buffer.data(), buffer.size());
    return buffer.first(count > 0 ? static_cast<std::size_t>(count) : 0);
}

bool Terminal::put(std::uint8_t byte) {
    constexpr std::size_t kMaxPending = 1 << 20;
    if (pending_.size() >= kMaxPending)
        return false;
    pending_.push_back(byte);
    return true;
}

void Terminal::flush() {
    if (pending_.empty())
        return;
    const ssize_t count = write(master_, pending_.data(), pending_.size());
    if (count > 0)
        pending_.erase(pending_.begin(), pending_.begin() + count);
}

bool Terminal::wasOpened() const {
    std::array<char, 1024> events{};
    return ::read(openings_, events.data(), events.size()) > 0;
}

void Terminal::clearExclusiveClaim() const {
    ioctl(slave_, TIOCNXCL);
}

} // namespace fivepin::sim
