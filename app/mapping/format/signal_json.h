#pragma once

#include "fields.h"

namespace fivepin::mapping {

/// Where a signal stands, which decides the fields that it has.
enum class Role : std::uint8_t {
    Send, ///< Of a control.
    From, ///< Of a rule, and the input of a control.
    To,   ///< Of a rule.
};

/// The fields that mean something for a signal in this role, once its type is known.
QStringList fieldsOf(Role role, std::optional<SignalType> type);

/// `from` is the other side, for Role::To. Throws Error.
Signal readSignal(Fields fields, Role role, const Signal& from = {});
QJsonObject toJson(const Signal& signal);

} // namespace fivepin::mapping
