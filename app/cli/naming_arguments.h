#pragma once

#include "monitor/naming_options.h"

#include <string>

namespace CLI {
class App;
}

namespace fivepin::cli {

/// The options that say how messages are put in words.
class NamingArguments {
public:
    void addTo(CLI::App& command);
    /// Only --device.
    void addDeviceOption(CLI::App& command);
    /// Reads the devices and the .ins file. Throws Error.
    monitor::NamingOptions namingOptions() const;

private:
    std::string middleC_ = "C4";
    int firstProgram_ = 1;
    bool hex_ = false;
    std::string insFile_;
    std::vector<std::string> instruments_;
    std::vector<std::string> devices_;
};

} // namespace fivepin::cli
