#include "catalog_watcher.h"

namespace fivepin::ui {

void CatalogWatcher::refresh() {
    if (pool_.activeThreadCount() > 0)
        return;
    pool_.start([this] {
        QMetaObject::invokeMethod(this, [this, found = scan_()] {
            if (std::exchange(catalog_, found) != found)
                emit changed();
        });
    });
}

} // namespace fivepin::ui
