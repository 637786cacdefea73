#pragma once

#include "ports/catalog.h"

#include <QObject>
#include <QThreadPool>

namespace fivepin::ui {

/// Asks which ports exist, without holding up the window.
class CatalogWatcher final : public QObject {
    Q_OBJECT

public:
    using Scan = std::function<ports::Catalog()>;

    explicit CatalogWatcher(Scan scan = ports::Catalog::scan) : scan_(std::move(scan)) {}

    /// Empty until the first answer.
    const ports::Catalog& catalog() const { return catalog_; }
    void refresh();

signals:
    void changed();

private:
    Scan scan_;
    ports::Catalog catalog_;
    QThreadPool pool_; ///< Last, so that it waits for a scan before the rest is destroyed.
};

} // namespace fivepin::ui
