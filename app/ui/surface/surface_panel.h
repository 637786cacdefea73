#pragma once

#include "bank_view.h"
#include "ui/look/parts.h"

class QBoxLayout;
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

    void setPicking(bool picking);
    /// Marks it while picking, and goes to its bank.
    void setChosen(std::optional<std::size_t> control);

signals:
    void picked(std::size_t control);
    void dragged(std::size_t control, std::size_t onto);

private:
    void showMapping();
    void showBank();
    void dropView();

    engine::ControlState& controlState_;
    QTabBar* tabs_;
    QScrollArea* scroller_;
    BankView* view_ = nullptr;
    midi::MiddleC middleC_ = midi::MiddleC::C4;
    bool picking_ = false;
    std::optional<std::size_t> chosen_;
    QWidget* lastInHeader_;
};

} // namespace fivepin::ui
