#pragma once

#include "commands.h"

namespace CLI {
class App;
}

namespace fivepin::cli {

/// `devices`, with `import` and `panel`. `exit` must outlive the parsing.
void addDevicesCommand(CLI::App& app, Exit& exit);

} // namespace fivepin::cli
