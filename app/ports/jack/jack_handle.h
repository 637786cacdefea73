#pragma once

#include <jack/types.h>

#include <QString>

#include <atomic>
#include <mutex>

namespace fivepin::ports::jack {

/// An open JACK client, which can serve one user after another.
class Handle {
public:
    class User {
    public:
        /// On JACK's real-time thread.
        virtual void process(jack_nframes_t frames) = 0;
        /// On JACK's thread for notifications.
        virtual void noteConnection(jack_port_id_t source, jack_port_id_t destination,
                                    bool connected) = 0;

    protected:
        ~User() = default;
    };

    /// JACK adds a number if the name is taken. Throws Error.
    explicit Handle(const QString& name);
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle();

    jack_client_t* get() const { return client_; }
    /// Whether the server has stopped, or has thrown this client out.
    bool isShutDown() const { return shutDown_; }

    bool activate(User& user);
    /// No callback reaches the user after this.
    void deactivate();

private:
    jack_client_t* client_;
    std::atomic<bool> shutDown_ = false;
    std::mutex notifying_;
    std::atomic<User*> user_ = nullptr;
};

} // namespace fivepin::ports::jack
