#pragma once

#include "banner.h"
#include "engine/engine_update.h"
#include "ports/catalog.h"
#include "ui/look/parts.h"

#include <QBoxLayout>

namespace fivepin::ui {

/// Decides which banners show. One goes when its trouble ends or it is dismissed.
class BannerList final : public QWidget {
    Q_OBJECT

public:
    /// The gravest come first. Others show as these go.
    static constexpr std::size_t kMaxShown = 3;

    BannerList();

    void showUpdate(const engine::EngineUpdate& latest);
    void showCatalog(const ports::Catalog& catalog);
    /// Stays until dismissed.
    void warn(const QString& text);

    const std::vector<Notice>& shown() const { return shown_; }

signals:
    void flashingWanted(const QString& device);
    void serialWanted(const QString& device);
    void bridgeWanted(const QString& device);

private:
    void refresh();

    std::vector<Notice> ofPorts_;
    std::vector<Notice> ofSystem_;
    std::vector<Notice> warnings_;
    std::vector<Notice> dismissed_;
    std::vector<Notice> shown_;
    QLabel* more_ = makeDimLabel();
    QVBoxLayout* layout_ = new QVBoxLayout(this);
};

} // namespace fivepin::ui
