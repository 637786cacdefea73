#pragma once

#include <fivepin/message.h>

#include <QtGlobal>
#include <jack/types.h>

#include <atomic>

namespace fivepin::bench {

/// A JACK client that sends notes, controllers and bends on all channels, evenly spaced.
class Flood {
public:
    static constexpr const char* kPort = "flood:out";

    Flood();
    ~Flood();
    Flood(const Flood&) = delete;
    Flood& operator=(const Flood&) = delete;

    /// The same on every run, so that a receiver can check each one.
    static Message messageAt(qint64 index);

    void start(int perSecond, int seconds);
    bool isDone() const { return sent_ == wanted_; }
    qint64 sent() const { return sent_; }
    bool connectTo(const char* port);
    int listeners() const;

private:
    void process(jack_nframes_t frames);

    jack_client_t* client_;
    jack_port_t* port_ = nullptr;
    std::atomic<int> perSecond_ = 0;
    std::atomic<qint64> wanted_ = 0;
    std::atomic<qint64> sent_ = 0;
    qint64 credit_ = 0;
};

} // namespace fivepin::bench
