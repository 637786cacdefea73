#pragma once

#include "devices/library.h"
#include "row_table.h"
#include "session/file_worker.h"
#include "ui/look/parts.h"

#include <QDialog>

class QLineEdit;
class QStackedWidget;
class QTabBar;
class QTableView;

namespace fivepin::ui {

/// Tables of a device's controls, patches and key names. It deletes itself when it closes.
class DeviceEditor final : public QDialog {
    Q_OBJECT

public:
    /// `isOwn` tells that the user has saved changes to it before. Throws Error if the device is
    /// too large.
    DeviceEditor(devices::Library library, const midi::DeviceDescription& device, bool isOwn,
                 QWidget* parent);

    /// With unsaved changes, the first try only warns.
    void reject() override;

signals:
    void saved(const QString& device);

private:
    void addPage(const QString& key, const QString& title, std::vector<RowTable::Column> columns,
                 const QJsonObject& json);
    QTableView& shownTable() const;
    void removeRows();
    void save();
    void restore();

    devices::Library library_;
    QString name_; ///< When it was opened.
    bool warnedOfChanges_ = false;
    std::vector<std::pair<QString, RowTable*>> tables_; ///< By their keys in the file.
    QLineEdit* manufacturer_;
    QLineEdit* model_;
    QTabBar* tabs_;
    QStackedWidget* pages_;
    QLabel* status_ = makeNote({});
    session::FileWorker files_;
};

} // namespace fivepin::ui
