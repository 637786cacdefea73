#pragma once

#include "fields.h"

namespace fivepin::mapping {

/// Where a message spec stands, which decides the fields that it has.
enum class Role : std::uint8_t {
    Send, ///< Of a control.
    From, ///< Of a rule, and the input of a control.
    To,   ///< Of a rule.
};

/// The fields that mean something for a message spec in this role, once its type is known.
QStringList fieldsOf(Role role, std::optional<MessageType> type);

/// `from` is the other side, for Role::To. Throws Error.
MessageSpec readMessageSpec(Fields fields, Role role, const MessageSpec& from = {});
QJsonObject toJson(const MessageSpec& spec);

} // namespace fivepin::mapping
