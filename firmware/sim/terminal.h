#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

namespace fivepin::sim {

/// A raw pseudo-terminal behind a symbolic link. Programs may open and close it at will.
class Terminal {
public:
    /// Replaces a link at that path, but no other kind of file. Throws std::runtime_error.
    explicit Terminal(std::filesystem::path link);
    ~Terminal();
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;

    /// Fills `buffer` with what the other side has written, and returns the part used.
    std::span<std::uint8_t> read(std::span<std::uint8_t> buffer) const;
    /// Returns false, and drops the byte, once a megabyte is waiting for a reader.
    bool put(std::uint8_t byte);
    void flush();

    /// Whether a program has opened it since the last call. There is no DTR line to tell.
    bool wasOpened() const;

    /// A serial program takes the terminal exclusively. If it is killed the claim would stand for
    /// ever, where a real port frees it on the last close.
    void clearExclusiveClaim() const;

private:
    std::filesystem::path link_;
    std::filesystem::path device_;
    int master_ = -1;
    int slave_ = -1; ///< Held open so that the master never sees a hang-up.
    int openings_ = -1;
    std::vector<std::uint8_t> pending_;
};

} // namespace fivepin::sim
