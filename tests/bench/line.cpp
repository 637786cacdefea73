#include "line.h"

#include "midi/text.h"

#include <poll.h>
#include <pty.h>
#include <unistd.h>

namespace fivepin::bench {

Line::Line() {
    if (::openpty(&gear_, &line_, nullptr, nullptr, nullptr) != 0)
        throw Error("There is no pseudo-terminal to be had.");
}

Line::~Line() {
    ::close(gear_);
    ::close(line_);
}

ports::PortSpec Line::port() const {
    return {ports::PortSpec::Kind::Serial, ::ptsname(gear_)};
}

void Line::write(QByteArrayView bytes) const {
    if (::write(gear_, bytes.data(), bytes.size()) != bytes.size())
        throw Error("The pseudo-terminal is full.");
}

bool Line::awaitMessage() const {
    std::array<char, 3> bytes{};
    pollfd input{gear_, POLLIN, 0};
    return ::poll(&input, 1, 1000) == 1 &&
           ::read(gear_, bytes.data(), bytes.size()) == std::ssize(bytes);
}

} // namespace fivepin::bench
