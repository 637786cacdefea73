#pragma once

#include "devices/library.h"
#include "devices/search.h"
#include "session/file_worker.h"
#include "ui/look/search_list.h"

namespace fivepin::ui {

/// The library, searched as the user types. Until then, the suggestions for a port come first.
class DeviceList final : public QWidget {
    Q_OBJECT

public:
    explicit DeviceList(devices::Library library);

    /// Reads the library on another thread, and then goes to the device of this name.
    void reload(const QString& goTo = {});
    /// `identity` is the code of the port's Identity Reply, and `inUse` its device, if it has them.
    void setClues(const devices::Clues& clues, const QString& identity = {},
                  const QString& inUse = {});
    /// Null if there is none.
    const devices::Entry* current() const;
    void clearSearch();

signals:
    void currentChanged();
    void entered();
    void loaded(const QStringList& warnings);

private:
    /// Stays with `keep` if that is listed, and else goes to the best match.
    void fill(const QString& keep);

    devices::Library library_;
    devices::Index index_;
    devices::Clues clues_;
    QString inUse_;
    std::vector<const devices::Entry*> shown_;
    SearchList* list_ = new SearchList(tr("Find your instrument"), tr("Instruments"));
    session::FileWorker files_;
};

} // namespace fivepin::ui
