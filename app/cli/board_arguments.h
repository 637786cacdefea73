#pragma once

#include "commands.h"

#include <CLI/App.hpp>

namespace fivepin::cli {

/// Adds `board` and its subcommands. The one that runs leaves its status in `exit`.
void addBoardCommand(CLI::App& app, Exit& exit);

} // namespace fivepin::cli
