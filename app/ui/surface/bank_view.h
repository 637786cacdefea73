#pragma once

#include "control_view.h"

namespace fivepin::ui {

/// The controls of one bank, side by side. Small ones of a sort that follow each other fill two
/// rows.
class BankView final : public QWidget {
    Q_OBJECT

public:
    BankView(engine::ControlState& controlState, const QString& bank, midi::MiddleC middleC);

    /// Lets go of the control state, whose mapping is about to change.
    void retire();
    /// While picking, the pointer chooses and reorders the controls, and does not play them.
    void setPicking(bool picking);
    /// Returns its widget, if it is in this bank.
    QWidget* setChosen(std::optional<std::size_t> control);

signals:
    void picked(std::size_t control);
    void dragged(std::size_t control, std::size_t onto);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void arrange();
    const ControlView* viewOf(const QObject* widget) const;

    engine::ControlState& controlState_;
    std::vector<ControlView> views_;
    bool picking_ = false;
    QWidget* chosen_ = nullptr;
    const ControlView* target_ = nullptr; ///< Of a drag.
};

} // namespace fivepin::ui
