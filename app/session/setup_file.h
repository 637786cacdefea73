#pragma once

// Set-ups as JSON. docs/setup-format.md describes the format.

#include "engine/routing/setup.h"
#include "mapping/format/fields.h"
#include "mapping/format/mapping_file.h"
#include "mapping/wording.h"

#include <QDir>
#include <QJsonArray>

namespace fivepin::session {

constexpr int kSetupVersion = 1;

struct SetupFile {
    static constexpr qint64 kMostBytes = 1 << 20;
    static constexpr std::size_t kMostRoutes = 1024;
    static constexpr std::size_t kMostPorts = 64; ///< Of each direction.

    engine::Setup setup;
    /// An absolute path or a preset. Empty if the file names none.
    QString mappingSource{};
    mapping::Mapping mapping{};
    /// Fields that have no effect here, to be saved again.
    QJsonObject unknown{};
    QStringList warnings{};

    /// Reads its mapping too. Throws Error, with the file's name and the line or field at fault.
    static SetupFile read(const QString& path);
    /// Replaces the file only once the new one is whole. It names the mapping, and does not write
    /// it. Throws Error.
    void save(const QString& path) const;
};

/// Whether the file says that it is a set-up, and so no mapping. It throws nothing.
bool isSetupFile(const QString& path);

// The settings hold routes in the same form.
QJsonArray toJson(const std::vector<engine::Route>& routes);
/// The fields that mean nothing are added to `unknown`. Throws Error.
std::vector<engine::Route> routesFrom(const QJsonArray& list, QStringList& unknown);

QJsonObject toJson(const std::vector<engine::DeviceChoice>& devices);
/// A relative path starts at `folder`. Throws Error.
std::vector<engine::DeviceChoice> devicesFrom(const mapping::Fields& fields, const QDir& folder);

/// The types that a route can be narrowed to.
mapping::Words<mapping::MessageType> routeTypeWords();

} // namespace fivepin::session
