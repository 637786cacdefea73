#pragma once

#include "log_view.h"
#include "ui/look/parts.h"

#include <QLineEdit>

namespace fivepin::ui {

/// The live log with its filter, pause and clear.
class LogPanel final : public Panel {
    Q_OBJECT

public:
    LogPanel();

    void showNews(const engine::News& news);
    void focusFilter();

signals:
    /// The computer's keys can go back to playing.
    void typingEnded();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* makeTypesButton();
    void applyFilter();
    void showCounts();

    LogModel* model_ = new LogModel(this);
    LogFilter filter_;
    QLabel* counts_ = makeDimLabel();
    QLineEdit* text_ = new QLineEdit;
    Choice* channel_ = new Choice(tr("Channel filter"));
    QPushButton* pause_ = makeButton(tr("Pause"), tr("Holds the view still. Nothing is missed."));
    LogView* view_ = new LogView(*model_);
};

} // namespace fivepin::ui
