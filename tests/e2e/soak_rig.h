#pragma once

#include "real_window.h"
#include "support/bytes.h"
#include "support/servers.h"

#include <QTimer>
#include <set>

namespace fivepin::test {

/// The window between three pieces of gear, each of which plays to the other two: on a serial line,
/// behind a simulated board and behind a JACK server. Each sends notes and numbered SysEx.
class SoakRig {
public:
    enum class Gear : std::uint8_t { Serial, Board, Jack };
    static constexpr std::array kAll{Gear::Serial, Gear::Board, Gear::Jack};
    using Number = int;

    explicit SoakRig(const QString& capturePath);

    /// Nothing for what the window made itself, such as a Note Off.
    static std::optional<Gear> senderOf(const midi::Event& event);
    /// Of a port, as the window names it.
    static Gear gearOf(const QString& portName);

    Child& window() { return *window_; }
    void play() { hands_.start(); }
    /// Lifts every key, and sends one more number after that.
    void rest();
    /// The next to be sent.
    Number number() const { return number_; }

    void replug(Gear gear);
    void resetBoard();
    /// Stops playing, with a key down on each piece of gear.
    void holdKeys();
    /// Makes or removes the route, in the Routing view.
    static void toggleRoute(Gear from, Gear to);
    /// Sends a message that the accounts leave out, and says whether one has arrived since
    /// holdKeys().
    bool probe(Gear from, Gear at);

    const std::set<Number>& heard(Gear from, Gear at) {
        listen();
        return players_[at].heard[from];
    }
    /// Whether each has heard from both others this number or a later one.
    bool allHaveHeard(Number number);
    bool isSilent(Gear gear);
    /// Whether a note of `from` is sounding there.
    bool sounds(Gear from, Gear at);

private:
    struct Player {
        QByteArray received;
        qsizetype parsed = 0;
        std::map<Gear, std::set<Number>> heard;
        std::set<int> down;
        qsizetype probedFrom = 0; ///< In `received`.
    };

    Wire& wireOf(Gear gear);
    void listen();
    void strike(Gear gear, int key);
    void sendNumber();

    Dice dice_{3};
    Number number_ = 0;
    std::map<Gear, Player> players_;
    std::optional<Wire> serial_;
    std::optional<SimulatedBoard> board_;
    std::optional<JackServer> server_;
    std::optional<Wire> behindJack_;
    std::optional<Cli> jackPeer_;
    XServer x_;
    std::optional<RealWindow> window_;
    QTimer hands_;
};

} // namespace fivepin::test
