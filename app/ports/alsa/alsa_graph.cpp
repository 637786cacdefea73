#include "alsa_graph.h"

namespace fivepin::ports::alsa {
namespace {

auto newClientInfo() {
    return allocate<snd_seq_client_info_t, snd_seq_client_info_malloc, snd_seq_client_info_free>();
}

PortInfo infoOf(snd_seq_client_info_t* client, const snd_seq_port_info_t* port) {
    PortInfo info{.address = Address::of(*snd_seq_port_info_get_addr(port)),
                  .clientName = QString::fromUtf8(snd_seq_client_info_get_name(client)).trimmed(),
                  .portName = QString::fromUtf8(snd_seq_port_info_get_name(port)).trimmed(),
                  .card = snd_seq_client_info_get_card(client),
                  .capabilities = snd_seq_port_info_get_capability(port),
                  .type = snd_seq_port_info_get_type(port)};
    if (snd_seq_client_info_get_type(client) == SND_SEQ_USER_CLIENT)
        info.kind = PortInfo::Kind::Program;
    else if (info.card >= 0)
        info.kind = PortInfo::Kind::Hardware;
    else if (info.clientName == u"Midi Through")
        info.kind = PortInfo::Kind::Through;
    return info;
}

} // namespace

Address Address::parse(const QString& text) {
    return {static_cast<ClientNumber>(text.section(u':', 0, 0).toInt()),
            static_cast<PortNumber>(text.section(u':', 1).toInt())};
}

QString Address::toString() const {
    return QStringLiteral("%1:%2").arg(static_cast<int>(client)).arg(static_cast<int>(port));
}

std::optional<PortInfo> describe(snd_seq_t* sequencer, Address address) {
    const auto client = newClientInfo();
    const auto port = newPortInfo();
    const snd_seq_addr_t raw = address.raw();
    if (snd_seq_get_any_client_info(sequencer, raw.client, client.get()) < 0 ||
        snd_seq_get_any_port_info(sequencer, raw.client, raw.port, port.get()) < 0)
        return std::nullopt;
    return infoOf(client.get(), port.get());
}

std::vector<PortInfo> allPorts(snd_seq_t* sequencer) {
    std::vector<PortInfo> ports;
    const auto client = newClientInfo();
    const auto port = newPortInfo();
    snd_seq_client_info_set_client(client.get(), -1);
    while (snd_seq_query_next_client(sequencer, client.get()) >= 0) {
        snd_seq_port_info_set_client(port.get(), snd_seq_client_info_get_client(client.get()));
        snd_seq_port_info_set_port(port.get(), -1);
        while (snd_seq_query_next_port(sequencer, port.get()) >= 0)
            ports.push_back(infoOf(client.get(), port.get()));
    }
    return ports;
}

std::vector<Address> connectionsOf(snd_seq_t* sequencer, Address port, Direction direction) {
    const auto query = allocate<snd_seq_query_subscribe_t, snd_seq_query_subscribe_malloc,
                                snd_seq_query_subscribe_free>();
    const snd_seq_addr_t root = port.raw();
    snd_seq_query_subscribe_set_root(query.get(), &root);
    snd_seq_query_subscribe_set_type(query.get(), direction == Direction::In
                                                      ? SND_SEQ_QUERY_SUBS_WRITE
                                                      : SND_SEQ_QUERY_SUBS_READ);
    std::vector<Address> others;
    while (snd_seq_query_port_subscribers(sequencer, query.get()) >= 0) {
        others.push_back(Address::of(*snd_seq_query_subscribe_get_addr(query.get())));
        snd_seq_query_subscribe_set_index(query.get(), static_cast<int>(others.size()));
    }
    return others;
}

} // namespace fivepin::ports::alsa
