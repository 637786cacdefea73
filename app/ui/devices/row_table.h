#pragma once

#include <QAbstractTableModel>
#include <QJsonArray>
#include <QJsonObject>

namespace fivepin::ui {

/// A list of flat JSON objects, to be edited as text. It checks nothing, since the file's reader
/// does. There is always an empty row at the end, to type the next one into.
class RowTable final : public QAbstractTableModel {
public:
    struct Column {
        QString key;
        QString title;
        int width;
        QString tip{};
        bool isFlag = false;
    };

    RowTable(std::vector<Column> columns, const QJsonArray& rows, QObject* parent);

    const std::vector<Column>& columns() const { return columns_; }
    /// Also removes the empty rows, so that the numbers of the others are those in the list.
    QJsonArray takeRows();
    bool isEdited() const { return isEdited_; }

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    bool removeRows(int row, int count, const QModelIndex& parent) override;

private:
    std::vector<Column> columns_;
    QList<QJsonObject> rows_;
    bool isEdited_ = false;
};

} // namespace fivepin::ui
