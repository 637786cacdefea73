#pragma once

#include "log_model.h"

#include <QTableView>

namespace fivepin::ui {

/// The table of the log. It follows new rows until it is scrolled up, and says what to do when it
/// is empty.
class LogView final : public QTableView {
public:
    explicit LogView(LogModel& model);

    void setEmptyText(const QString& heading, const QString& advice);
    QSize minimumSizeHint() const override { return {400, 70}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QString heading_;
    QString advice_;
    bool following_ = true;
};

} // namespace fivepin::ui
