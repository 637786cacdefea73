#pragma once

#include "bank_view.h"
#include "ui/look/parts.h"

class QLineEdit;
class QScrollArea;
class QTabBar;

namespace fivepin::ui {

/// The controls of the mapping, a bank at a time.
class SurfacePanel final : public Panel {
    Q_OBJECT

public:
    /// `before` and `after` stand on either side of the banks' tabs.
    SurfacePanel(engine::ControlState& controlState, const QList<QWidget*>& before,
                 const QList<QWidget*>& after);

    void setMiddleC(midi::MiddleC middleC);

    /// Whether the user wants it in the place of the monitor.
    bool fills() const { return fill_->isChecked(); }
    void setFills(bool fills) { fill_->setChecked(fills); }

    void setPicking(bool picking);
    /// Marks it while picking, and goes to its bank.
    void setChosen(std::optional<std::size_t> control);

signals:
    void picked(std::size_t control);
    void dragged(std::size_t control, std::size_t onto);
    void fillsChanged();
    void typingEnded();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showMapping();
    void showBank();
    void dropView();
    void fitView();
    std::vector<std::size_t> controlsToShow();

    engine::ControlState& controlState_;
    QTabBar* tabs_;
    QLineEdit* search_;
    QLabel* found_ = makeDimLabel();
    QPushButton* fill_ =
        makeButton(tr("Fill"), tr("Let the controls take the monitor's place (Ctrl+Shift+M)"));
    QScrollArea* scroller_;
    BankView* view_ = nullptr;
    midi::MiddleC middleC_ = midi::MiddleC::C4;
    bool picking_ = false;
    std::optional<std::size_t> chosen_;
    QWidget* lastInHeader_;
};

} // namespace fivepin::ui
