#pragma once

// Real servers of the tests' own. While one exists, programs that are started use it.

#include "child.h"
#include "wire.h"

namespace fivepin::test {

class JackServer {
public:
    /// Waiting polls with clients that come and go, which can stall the server if others are
    /// connecting just then.
    enum class Start : std::uint8_t { AndWait, UnderClients };

    explicit JackServer(Start start = Start::AndWait);
    /// The ports, and under each its connections.
    static QString graph();

private:
    Child jackd_;
};

/// Xvfb, with a window manager to hand out the focus.
class XServer {
public:
    XServer();

private:
    Child xvfb_;
    std::optional<Child> manager_;
};

/// fivepin-board: the real firmware image in simavr.
class SimulatedBoard {
public:
    explicit SimulatedBoard(const QStringList& arguments = {"mega"});
    /// A board of this kind with its stock bootloader and no firmware.
    static QStringList blank(const QString& kind);

    /// As fivepin names it.
    static QString port();
    Child& process() { return process_; }
    /// Gear on both DIN sockets.
    Wire& din() { return *din_; }

private:
    Child process_;
    std::unique_ptr<Wire> din_;
};

} // namespace fivepin::test
