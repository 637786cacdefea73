#pragma once

#include "mapping/mapping.h"
#include "midi/device/device.h"

namespace fivepin::devices {

/// The sections that a panel can have, in order, each with its number of controls.
std::vector<std::pair<QString, int>> sectionsOf(const midi::Device& device);

struct PanelOptions {
    QStringList sections{}; ///< In any letter case. Without any, all.
    QString port{};         ///< Where the controls send. Without one, the routes decide.
};

/// A mapping with a control for each parameter, in groups and, if there are many, in banks. Throws
/// Error if a section is unknown, or there would be no controls or too many.
mapping::Mapping panelFor(const midi::Device& device, const PanelOptions& options = {});

} // namespace fivepin::devices
