#pragma once

#include "board.h"

#include <string>

namespace fivepin::sim {

/// Carries out `pin D4 0`, `adc A0 512` or `reset`, in any letter case. A blank line does nothing.
/// Throws std::runtime_error, with a text for the user, on anything else.
void runCommand(Board& board, std::string line);

/// Runs the lines on standard input as commands, without ever waiting for one.
class Console {
public:
    void poll(Board& board);

private:
    void endLine(Board& board);

    std::string line_;
    bool ended_ = false;
};

} // namespace fivepin::sim
