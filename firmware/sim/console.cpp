#include "console.h"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <iostream>
#include <iterator>
#include <sstream>

namespace fivepin::sim {
namespace {

constexpr std::size_t kMaxLine = 200;

int number(std::string_view word) {
    std::uint16_t value = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
    if (error != std::errc() || end != word.end())
        throw std::runtime_error("expected a small number in place of \"" + std::string(word) +
                                 '"');
    return value;
}

int pinNumber(const Board& board, std::string_view word) {
    if (word.starts_with('a'))
        return board.model().firstAnalogPin + number(word.substr(1));
    return number(word.starts_with('d') ? word.substr(1) : word);
}

} // namespace

void runCommand(Board& board, std::string line) {
    std::ranges::transform(line, line.begin(), [](unsigned char c) { return std::tolower(c); });
    std::istringstream stream(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    if (words.empty())
        return;

    if (words.size() == 1 && words[0] == "reset")
        board.reset();
    else if (words.size() == 3 && words[0] == "pin" && (words[2] == "0" || words[2] == "1"))
        board.setPin(pinNumber(board, words[1]), words[2] == "1");
    else if (words.size() == 3 && words[0] == "adc")
        board.setAdc(pinNumber(board, words[1]) - board.model().firstAnalogPin, number(words[2]));
    else
        throw std::runtime_error(R"(the commands are "pin D4 0", "adc A0 512" and "reset")");
}

void Console::poll(Board& board) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (ended_ || ::poll(&input, 1, 0) <= 0)
        return;
    std::array<char, 1024> buffer{};
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count <= 0) {
        ended_ = true; // The board runs on: its input may simply be /dev/null.
        endLine(board);
        return;
    }
    for (const char c : std::string_view(buffer.data(), static_cast<std::size_t>(count))) {
        if (c == '\n' || c == '\r')
            endLine(board);
        else if (line_.size() <= kMaxLine)
            line_ += c;
    }
}

void Console::endLine(Board& board) {
    try {
        if (line_.size() > kMaxLine)
            throw std::runtime_error("a command is at most 200 characters");
        runCommand(board, line_);
    } catch (const std::runtime_error& error) {
        std::cerr << "fivepin-board: \"" << line_ << "\" ignored: " << error.what() << '\n';
    }
    line_.clear();
}

} // namespace fivepin::sim
