#pragma once

#include "log_model.h"
#include "ui/look/theme.h"

#include <QAbstractItemDelegate>

namespace fivepin::ui {

/// Paints the cells of the log.
class LogDelegate final : public QAbstractItemDelegate {
public:
    static constexpr int kRowHeight = 21;

    LogDelegate(const LogModel& model, QObject* parent)
        : QAbstractItemDelegate(parent), model_(model) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
    QSize sizeHint(const QStyleOptionViewItem& /*option*/,
                   const QModelIndex& /*index*/) const override {
        return {100, kRowHeight};
    }

private:
    const LogModel& model_;
    QFont text_ = textFont(12);
    QFont strong_ = textFont(12, QFont::DemiBold);
    QFont code_ = codeFont();
};

} // namespace fivepin::ui
