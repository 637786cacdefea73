#pragma once

#include "library_index.h"

namespace fivepin::devices {

/// Those whose names have every word, the closest first. With no words, all.
std::vector<const Entry*> search(const Index& index, const QString& words);

/// What is known of the instrument on a port.
struct Clues {
    QString portName;
    QString manufacturer{}; ///< From its Identity Reply.
    QString chosenBefore{}; ///< For the same reply.
};

/// The likeliest first.
std::vector<const Entry*> suggest(const Index& index, const Clues& clues);

} // namespace fivepin::devices
