#pragma once

#include "kernel_queue.h"

#include <map>
#include <mutex>
#include <thread>

namespace fivepin::ports::alsa {

/// The process's one client of the sequencer, "Fivepin". It owns our ports, and a thread that reads
/// what arrives for all of them.
class Client {
public:
    /// Ports that only lead to or from an existing port are numbered from here. That keeps the low
    /// numbers for virtual ports, and lets another Fivepin leave these out of its list.
    static constexpr PortNumber kFirstConnectingPort{128};
    static constexpr const char* kName = "Fivepin";
    /// The tag of events whose notes are meant to outlast their sender. See own_ports.h.
    static constexpr unsigned char kOutlastingTag = 0xF5;

    /// Called on the reading thread, under the client's lock.
    class PortHandler {
    public:
        virtual void onEvent(const snd_seq_event_t& event, Clock::time_point time) = 0;
        /// The kernel has emptied the client's queue, which was full.
        virtual void onOverrun() {}
        /// A port has been deleted, or disconnected from this one.
        virtual void onSenderGone(Address /*sender*/) {}

    protected:
        ~PortHandler() = default;
    };

    /// One direction of one of our ports. The two directions of a virtual port are one ALSA port.
    class OwnPort {
    public:
        /// Throws Error.
        OwnPort(Client& client, const QString& name, bool isVirtual, Direction direction,
                PortHandler& handler);
        ~OwnPort() { client_.removePort(address_.port, direction_); }
        OwnPort(const OwnPort&) = delete;
        OwnPort& operator=(const OwnPort&) = delete;

        Address address() const { return address_; }
        bool connect(Address other) const;
        void disconnect(Address other) const;
        std::vector<Address> connections() const {
            return connectionsOf(client_.sequencer(), address_, direction_);
        }

    private:
        Client& client_;
        Direction direction_;
        Address address_;
    };

    /// Takes over an open sequencer.
    explicit Client(snd_seq_t* sequencer);
    ~Client();
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;

    snd_seq_t* sequencer() const { return sequencer_.get(); }
    ClientNumber number() const {
        return static_cast<ClientNumber>(snd_seq_client_id(sequencer()));
    }
    /// While it is held, no handler is being called.
    [[nodiscard]] std::unique_lock<std::mutex> pauseReading() { return std::unique_lock(mutex_); }

private:
    struct PortUse {
        QString name;
        PortHandler* input = nullptr;
        PortHandler* output = nullptr;
    };

    PortNumber addPort(const QString& name, bool isVirtual, Direction direction,
                       PortHandler& handler);
    void removePort(PortNumber port, Direction direction);
    PortNumber freeConnectingPort() const;
    int createPort(PortNumber port, const QString& name, unsigned capabilities);
    void setCapabilities(PortNumber port, unsigned capabilities);
    void read();
    /// Returns whether ports or connections may have changed.
    bool readSome();
    bool dispatch(const snd_seq_event_t& event, std::optional<Clock::time_point> stampsStart);

    std::unique_ptr<snd_seq_t, int (*)(snd_seq_t*)> sequencer_;
    std::mutex mutex_;
    std::map<PortNumber, PortUse> ports_;
    std::unique_ptr<KernelQueue> stamps_; ///< From the first input on.
    int stopSignal_;
    std::thread reader_;
};

} // namespace fivepin::ports::alsa
