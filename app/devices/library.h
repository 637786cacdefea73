#pragma once

#include "library_index.h"
#include "midi/device/device.h"

#include <QJsonObject>

namespace fivepin::devices {

struct Loaded {
    midi::SharedDevice device;
    QStringList warnings{};
};

/// The devices that are installed, imported or the user's own. It keeps nothing in memory, so
/// any thread may use a copy. All its functions read the disk.
struct Library {
    QString folder;        ///< The user's, with `imported` and `own` in it.
    QStringList installed; ///< Folders of other programs, which are only read.
    QString cachePath;

    static Library usual();

    QString importedFolder() const { return folder + "/imported"; }
    Index index() const;

    /// `device` is a file, a name, or words that fit only one. Throws Error, listing those that
    /// fit.
    Loaded load(const QString& device) const;
    /// Combines the entry's files. Throws Error.
    static Loaded load(const Entry& entry);

    /// Stores a description in the format of own_json.h, and returns the device's name. Lists that
    /// it leaves out stay as they are. Throws Error.
    QString saveOwn(QJsonObject json) const;
    /// Takes back all that saveOwn() has stored under this name. Throws Error.
    void removeOwn(const QString& name) const;

    /// The device that was last chosen for a port that gave this Identity Reply, if any.
    QString deviceWithIdentity(const QString& identity) const;
    /// Throws Error.
    void rememberIdentity(const QString& identity, const QString& device) const;
};

/// Whether a set-up or an option means a file by this, rather than a name.
bool namesAFile(const QString& device);
/// Fit for any file system, and different for different texts.
QString fileNameFor(const QString& text);

} // namespace fivepin::devices
