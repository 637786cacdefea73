#pragma once

#include "board.h"

namespace fivepin::sim {

/// Keeps a board's EEPROM in a file, as a plain image. Failures throw std::runtime_error.
class EepromFile {
public:
    /// Loads the file into the board, or creates it from a blank EEPROM.
    EepromFile(std::filesystem::path path, Board& board);
    /// Saves atomically, if the content has changed.
    void sync();

private:
    std::filesystem::path path_;
    Board& board_;
    std::vector<std::uint8_t> saved_;
};

} // namespace fivepin::sim
