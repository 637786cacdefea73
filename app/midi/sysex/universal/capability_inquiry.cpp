// MIDI Capability Inquiry, or MIDI-CI.

#include "midi/text.h"
#include "universal.h"

namespace fivepin::midi::sysex {
namespace {

// clang-format off
constexpr auto kInquiries = std::to_array<NamedCode>({
    {0x10, "Initiate Protocol Negotiation"}, {0x11, "Reply to Protocol Negotiation"},
    {0x12, "Set New Protocol"}, {0x13, "Test New Protocol, from the initiator"},
    {0x14, "Test New Protocol, from the responder"}, {0x15, "New Protocol Established"},
    {0x20, "Profile Inquiry"}, {0x21, "Reply to Profile Inquiry"}, {0x22, "Set Profile On"},
    {0x23, "Set Profile Off"}, {0x24, "Profile Enabled"}, {0x25, "Profile Disabled"},
    {0x26, "Profile Added"}, {0x27, "Profile Removed"}, {0x28, "Profile Details Inquiry"},
    {0x29, "Reply to Profile Details Inquiry"}, {0x2F, "Profile Specific Data"},
    {0x30, "Property Exchange Capabilities"}, {0x31, "Reply to Property Exchange Capabilities"},
    {0x34, "Get Property Data"}, {0x35, "Reply to Get Property Data"}, {0x36, "Set Property Data"},
    {0x37, "Reply to Set Property Data"}, {0x38, "Subscription"}, {0x39, "Reply to Subscription"},
    {0x3F, "Notify"}, {0x40, "Process Inquiry Capabilities"},
    {0x41, "Reply to Process Inquiry Capabilities"}, {0x42, "MIDI Message Report"},
    {0x43, "Reply to MIDI Message Report"}, {0x44, "End of MIDI Message Report"},
    {0x70, "Discovery"}, {0x71, "Reply to Discovery"}, {0x72, "Endpoint Inquiry"},
    {0x73, "Reply to Endpoint Inquiry"}, {0x7D, "ACK"}, {0x7E, "Invalidate MUID"}, {0x7F, "NAK"},
});
// clang-format on

/// A MUID is the 28-bit number that a device goes by.
QString muidText(Bytes bytes) {
    return QString::asprintf("%07X", static_cast<unsigned>(littleEndian(bytes)));
}

} // namespace

std::optional<Decoded> decodeCapabilityInquiry(const Universal& message) {
    const QString name = nameOfCode(kInquiries, message.command);
    const QString title =
        name.isEmpty() ? Text::tr("MIDI-CI Capability Inquiry") : Text::tr("MIDI-CI %1").arg(name);
    if (message.data.size() < 9) // A version, and two MUIDs.
        return Decoded{title};
    const QString from = muidText(message.data.subspan(1, 4));
    const QString to = muidText(message.data.subspan(5, 4));
    return Decoded{to == u"FFFFFFF" ? Text::tr("%1, from %2 to all").arg(title, from)
                                    : Text::tr("%1, from %2 to %3").arg(title, from, to),
                   {},
                   {{"source_muid", from}, {"destination_muid", to}}};
}

} // namespace fivepin::midi::sysex
