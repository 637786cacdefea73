#include "alsa_system.h"

#include <QFileInfo>

#include <alsa/asoundlib.h>

#include <mutex>

namespace fivepin::ports {
namespace {

/// Owns one of alsa-lib's opaque structures.
template <typename T, int (*Allocate)(T**), void (*Free)(T*)>
auto makeInfo() {
    T* info = nullptr;
    if (Allocate(&info) < 0)
        throw std::bad_alloc();
    return std::unique_ptr<T, void (*)(T*)>(info, Free);
}

auto makeClientInfo() {
    return makeInfo<snd_seq_client_info_t, snd_seq_client_info_malloc, snd_seq_client_info_free>();
}

/// What ALSA calls a client's process is the thread that opened it.
bool isOurs(const snd_seq_client_info_t* client) {
    return QFileInfo::exists("/proc/self/task/" +
                             QString::number(snd_seq_client_info_get_pid(client)));
}

bool isUsable(const snd_seq_port_info_t* port, Direction direction) {
    // The same tests as RtMidi makes, or it could not open what we list.
    constexpr unsigned kTypes =
        SND_SEQ_PORT_TYPE_MIDI_GENERIC | SND_SEQ_PORT_TYPE_SYNTH | SND_SEQ_PORT_TYPE_APPLICATION;
    const unsigned needed = direction == Direction::In
                                ? SND_SEQ_PORT_CAP_READ | SND_SEQ_PORT_CAP_SUBS_READ
                                : SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_SUBS_WRITE;
    const unsigned capabilities = snd_seq_port_info_get_capability(port);
    return (snd_seq_port_info_get_type(port) & kTypes) != 0 &&
           (capabilities & (needed | SND_SEQ_PORT_CAP_NO_EXPORT)) == needed;
}

class AlsaSystem final : public MidiSystem {
public:
    explicit AlsaSystem(snd_seq_t* sequencer) : sequencer_(sequencer) {
        snd_seq_set_client_name(sequencer_, "Fivepin watcher");
    }
    ~AlsaSystem() override { snd_seq_close(sequencer_); }

    bool alive() const override { return true; }

    std::vector<SystemPortInfo> list(Direction direction) const override {
        std::vector<SystemPortInfo> ports;
        const auto client = makeClientInfo();
        snd_seq_client_info_set_client(client.get(), -1);
        while (snd_seq_query_next_client(sequencer_, client.get()) >= 0) {
            if (snd_seq_client_info_get_client(client.get()) != SND_SEQ_CLIENT_SYSTEM &&
                !isOurs(client.get()))
                addPorts(client.get(), direction, ports);
        }
        return ports;
    }

    bool connected(const SystemPortInfo& port, Direction direction) const override {
        const snd_seq_addr_t address{
            static_cast<unsigned char>(port.address.section(u':', 0, 0).toInt()),
            static_cast<unsigned char>(port.address.section(u':', 1).toInt())};
        const auto client = makeClientInfo();
        const auto query = makeInfo<snd_seq_query_subscribe_t, snd_seq_query_subscribe_malloc,
                                    snd_seq_query_subscribe_free>();
        snd_seq_query_subscribe_set_root(query.get(), &address);
        snd_seq_query_subscribe_set_type(query.get(), direction == Direction::In
                                                          ? SND_SEQ_QUERY_SUBS_READ
                                                          : SND_SEQ_QUERY_SUBS_WRITE);
        for (int index = 0;; ++index) {
            snd_seq_query_subscribe_set_index(query.get(), index);
            if (snd_seq_query_port_subscribers(sequencer_, query.get()) < 0)
                return false;
            const int subscriber = snd_seq_query_subscribe_get_addr(query.get())->client;
            if (snd_seq_get_any_client_info(sequencer_, subscriber, client.get()) >= 0 &&
                isOurs(client.get()))
                return true;
        }
    }

private:
    void addPorts(snd_seq_client_info_t* client, Direction direction,
                  std::vector<SystemPortInfo>& ports) const {
        const int number = snd_seq_client_info_get_client(client);
        const auto port =
            makeInfo<snd_seq_port_info_t, snd_seq_port_info_malloc, snd_seq_port_info_free>();
        snd_seq_port_info_set_client(port.get(), number);
        snd_seq_port_info_set_port(port.get(), -1);
        while (snd_seq_query_next_port(sequencer_, port.get()) >= 0) {
            if (!isUsable(port.get(), direction))
                continue;
            ports.push_back(
                {PortSpec::Kind::Alsa,
                 QString::fromUtf8(snd_seq_client_info_get_name(client)).trimmed() + u':' +
                     QString::fromUtf8(snd_seq_port_info_get_name(port.get())).trimmed(),
                 QStringLiteral("%1:%2").arg(number).arg(snd_seq_port_info_get_port(port.get())),
                 snd_seq_client_info_get_card(client) >= 0});
        }
    }

    snd_seq_t* sequencer_; // Only queried, and each query is a single system call.
};

void ignoreError(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                 const char* /*format*/, ...) {}

} // namespace

void silenceAlsa() {
    static std::once_flag once;
    std::call_once(once, [] { snd_lib_error_set_handler(ignoreError); });
}

std::shared_ptr<MidiSystem> openAlsaSystem() {
    silenceAlsa();
    snd_seq_t* sequencer = nullptr;
    if (snd_seq_open(&sequencer, "default", SND_SEQ_OPEN_DUPLEX, SND_SEQ_NONBLOCK) < 0)
        return nullptr;
    return std::make_shared<AlsaSystem>(sequencer);
}

} // namespace fivepin::ports
