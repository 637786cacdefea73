#pragma once

#include "jack_system.h"

#include <cmath>
#include <map>

namespace fivepin::ports::jack {

/// One period of the server, in our time.
struct Period {
    Clock::time_point start;
    Clock::duration length;
    jack_nframes_t frames;
    /// Whether the server has run periods without this client since the last one, while the port
    /// had a settled connection.
    bool followsGap;

    Clock::time_point timeOf(jack_nframes_t frame) const { return start + length * frame / frames; }
    /// The nearest. It may lie before or after the period.
    std::int64_t frameAt(Clock::time_point time) const {
        return std::llround(static_cast<double>((time - start).count()) * frames /
                            static_cast<double>(length.count()));
    }
};

/// A JACK client with one MIDI port.
class Client final : private Handle::User {
public:
    class Handler {
    public:
        /// On JACK's real-time thread.
        virtual void process(void* buffer, const Period& period) = 0;
        /// On JACK's thread for notifications.
        virtual void onDisconnected(const QString& /*other*/) {}

    protected:
        ~Handler() = default;
    };

    /// Also connects it, if that is its role. Throws Error.
    Client(JackSystem& system, const EndpointRequest& request, Handler& handler);
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    ~Client() { release(); }

    bool connect(const QString& other);
    void disconnect(const QString& other);
    QStringList connections() const;
    /// False once the connection to the peer, or the client itself, has gone.
    bool reachesPeer() const;

    Clock::duration periodLength() const { return periodLength_; }

private:
    void process(jack_nframes_t frames) override;
    void noteConnection(jack_port_id_t source, jack_port_id_t destination, bool connected) override;
    void start(const QString& portName);
    void release();
    void connectToPeer();

    JackSystem& system_;
    Handler& handler_;
    const EndpointRequest request_;
    QString name_;
    std::unique_ptr<Handle> client_;
    jack_client_t* handle_ = nullptr;
    jack_port_t* port_ = nullptr;
    std::atomic<Clock::duration> periodLength_{};
    std::atomic<std::uint64_t> periods_ = 0;
    std::atomic<Clock::time_point> connectedSince_ = Clock::time_point::max();

    /// The next period's first frame and start. Only the real-time thread uses it.
    std::optional<std::pair<jack_nframes_t, Clock::time_point>> expected_;
    /// By their numbers, since a port that has gone has no name. Only notifications use it.
    std::map<jack_port_id_t, QString> connected_;
};

} // namespace fivepin::ports::jack
