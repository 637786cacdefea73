#pragma once

#include "connection.h"
#include "engine/routing/setup.h"

#include <list>

namespace fivepin::engine {

/// Keeps the wanted ports open, and gives each an id. Only the engine's thread uses it.
class PortManager final {
public:
    PortManager(PortFactory makePort, std::shared_ptr<WakeEvent> wakeEvent, TrafficLog& log)
        : makePort_(std::move(makePort)), wakeEvent_(std::move(wakeEvent)), log_(log) {}

    /// Call before any port is opened.
    void setListener(Connection::Listener& listener) { listener_ = &listener; }
    /// Closes the ports that are no longer wanted, which releases their notes, and opens new ones.
    void setWanted(const Setup& setup);
    void closeAll(Ending ending);

    std::list<Connection>& connections() { return connections_; }
    /// Null if it is not in use.
    Connection* find(midi::PortId id);
    /// The same whenever that port is used, open or not.
    midi::PortId idOf(const ports::PortSpec& spec, midi::Direction direction);
    /// For an output that a rule, control or track names, and that is not in use.
    midi::PortId idOfUnused(const QString& name);

    void addTicket(Ticket ticket, Source source);
    /// Whether all that the source had sent by addTicket() has left, or is counted as lost.
    bool isSent(Ticket ticket) const;

    /// Sends what is due, and deals with all that the ports have reported.
    void turn();
    /// When the next turn is needed, unless a port wakes the engine before.
    std::optional<TimePoint> deadline() const;
    /// Nothing if it is as at the last call.
    std::optional<EngineUpdate::State> takeState();

private:
    void openWanted();
    void giveRoles(Connection& connection) const;
    midi::PortId idOfKey(const QString& key, const QString& name);

    PortFactory makePort_;
    std::shared_ptr<WakeEvent> wakeEvent_;
    TrafficLog& log_;
    Connection::Listener* listener_ = nullptr;
    std::vector<PortStatus> wanted_;
    PortRoles roles_;
    std::list<Connection> connections_;
    std::map<QString, midi::PortId> ids_;
    qint64 reportedLoss_ = 0;
    bool behind_ = false;
    bool changed_ = false;
};

} // namespace fivepin::engine
