#include "progress_line.h"

#include <unistd.h>

#include <iostream>
#include <utility>

namespace fivepin::cli {

void ProgressLine::show(int percent) {
    if (::isatty(STDERR_FILENO) == 0 || percent == shown_)
        return;
    shown_ = percent;
    std::cerr << what_.toStdString() << ": " << percent << "%\033[K\r";
}

void ProgressLine::clear() {
    if (std::exchange(shown_, -1) >= 0)
        std::cerr << "\033[K";
}

} // namespace fivepin::cli
