#pragma once

#include "fields.h"

namespace fivepin::mapping {

// A control's wiring stands among its other fields. Each reader throws Error.

Wiring readWiring(Fields& fields);
BoardSetup readBoardSetup(Fields fields);
QJsonObject toJson(const Wiring& wiring);
QJsonObject toJson(const BoardSetup& board);

} // namespace fivepin::mapping
