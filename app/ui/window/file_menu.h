#pragma once

#include "ui/look/parts.h"

namespace fivepin::ui {

/// Opens a file of any kind, and offers those that were opened last.
class FileMenu final : public MenuButton {
    Q_OBJECT

public:
    FileMenu();

    /// The newest first.
    const QStringList& recent() const { return recent_; }
    void setRecent(const QStringList& paths) { recent_ = paths.mid(0, kMostRecent); }
    void remember(const QString& path);
    void ask();

signals:
    void chosen(const QString& path);
    void recentChanged();

private:
    static constexpr qsizetype kMostRecent = 10;

    void fill();

    QStringList recent_;
};

} // namespace fivepin::ui
