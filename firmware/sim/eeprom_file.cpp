#include "eeprom_file.h"

#include <fstream>
#include <stdexcept>

namespace fivepin::sim {

EepromFile::EepromFile(std::filesystem::path path, Board& board)
    : path_(std::move(path)), board_(board) {
    if (std::filesystem::exists(path_)) {
        std::ifstream file(path_, std::ios::binary);
        if (!file || !std::filesystem::is_regular_file(path_))
            throw std::runtime_error("cannot read the EEPROM file " + path_.string());
        saved_.resize(board.eeprom().size() + 1); // One more shows that the file is too large.
        file.read(reinterpret_cast<char*>(saved_.data()), std::ssize(saved_));
        saved_.resize(static_cast<std::size_t>(file.gcount()));
    }
    board.setEeprom(saved_);
    sync();
}

void EepromFile::sync() {
    std::vector<std::uint8_t> content = board_.eeprom();
    if (content == saved_)
        return;
    const std::filesystem::path draft = path_.string() + ".part";
    std::ofstream file(draft, std::ios::binary);
    file.write(reinterpret_cast<const char*>(content.data()), std::ssize(content));
    file.close();
    if (!file)
        throw std::runtime_error("cannot write the EEPROM file " + path_.string());
    std::filesystem::rename(draft, path_);
    saved_ = std::move(content);
}

} // namespace fivepin::sim
