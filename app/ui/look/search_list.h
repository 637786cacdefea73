#pragma once

#include <QWidget>

class QLineEdit;

namespace fivepin::ui {

/// A field to type in, above a list that its owner fills. The arrow keys move through the list
/// while the field has the focus.
class SearchList final : public QWidget {
    Q_OBJECT

public:
    struct Row {
        QString title;
        QString detail; ///< Dim, on the right.
        bool stressed = false;
    };

    SearchList(const QString& fieldName, const QString& listName);

    QString text() const;
    QStringList words() const { return text().split(u' ', Qt::SkipEmptyParts); }
    /// Emits nothing.
    void clearSearch();
    /// Emits currentChanged(). `current` may be -1.
    void setRows(std::vector<Row> rows, int current);
    /// -1 if there is none.
    int current() const;
    /// Shown while there are no rows.
    void setAdvice(const QString& title, const QString& text);

signals:
    void searchChanged();
    void currentChanged();
    void clicked(int row);
    /// By the Enter key.
    void entered(int row);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    class Model;
    class View;

    QLineEdit* field_;
    Model* model_;
    View* view_;
};

} // namespace fivepin::ui
