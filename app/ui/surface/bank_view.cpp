#include "bank_view.h"

#include "ui/look/theme.h"
#include "ui/views/painting.h"

#include <QGridLayout>
#include <QMouseEvent>

namespace fivepin::ui {
namespace {

enum class Sort : std::uint8_t { Tall, Round, Pressed };

Sort sortOf(mapping::ControlKind kind) {
    using enum mapping::ControlKind;
    return isPressed(kind)                   ? Sort::Pressed
           : kind == Knob || kind == Encoder ? Sort::Round
                                             : Sort::Tall;
}

} // namespace

BankView::BankView(engine::ControlState& controlState, const QString& bank, midi::MiddleC middleC)
    : controlState_(controlState) {
    for (std::size_t control = 0; control < controlState.mapping().controls.size(); ++control) {
        if (controlState.mapping().controls[control].bank == bank)
            views_.push_back(ControlView::make(controlState, control, middleC));
    }
    arrange();
    connect(&controlState, &engine::ControlState::levelsChanged, this, [this] {
        for (const ControlView& view : views_)
            view.refresh();
    });
}

void BankView::arrange() {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(space::kTight, 2, space::kTight, 2);
    row->setSpacing(space::kWide);
    const auto sortAt = [&](const ControlView& view) {
        return sortOf(controlState_.mapping().controls.at(view.control).kind);
    };
    row->addStretch();
    for (auto first = views_.begin(); first != views_.end();) {
        const Sort sort = sortAt(*first);
        const auto end = std::find_if(
            first, views_.end(), [&](const ControlView& view) { return sortAt(view) != sort; });
        const auto count = static_cast<int>(end - first);
        const int columns = sort == Sort::Tall ? count : (count + 1) / 2;
        auto* grid = new QGridLayout;
        grid->setSpacing(sort == Sort::Tall ? 0 : space::kTight);
        grid->setRowStretch(0, 1);
        if (sort != Sort::Tall)
            grid->setRowStretch(1, 1);
        int width = 0;
        for (int index = 0; first != end; ++first, ++index) {
            grid->addWidget(first->widget, index / columns, index % columns);
            if (index < columns) {
                width += first->widget->sizeHint().width();
                grid->setColumnStretch(index, first->widget->sizeHint().width());
            }
            first->widget->installEventFilter(this);
        }
        row->addLayout(grid, width);
    }
    row->addStretch();
}

void BankView::retire() {
    controlState_.disconnect(this);
    for (const ControlView& view : std::exchange(views_, {}))
        view.widget->disconnect(&controlState_);
    target_ = nullptr;
}

void BankView::setPicking(bool picking) {
    picking_ = picking;
    update();
}

QWidget* BankView::setChosen(std::optional<std::size_t> control) {
    const auto view = std::ranges::find_if(
        views_, [&](const ControlView& one) { return one.control == control; });
    chosen_ = view == views_.end() ? nullptr : view->widget;
    update();
    return chosen_;
}

const ControlView* BankView::viewOf(const QObject* widget) const {
    const auto view = std::ranges::find(views_, widget, &ControlView::widget);
    return view == views_.end() ? nullptr : &*view;
}

bool BankView::eventFilter(QObject* watched, QEvent* event) {
    const ControlView* view = viewOf(watched);
    if (!picking_ || view == nullptr)
        return false;
    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick: emit picked(view->control); return true;
    case QEvent::MouseMove:
        target_ =
            viewOf(childAt(view->widget->mapToParent(static_cast<QMouseEvent*>(event)->pos())));
        update();
        return true;
    case QEvent::MouseButtonRelease:
        update();
        if (const ControlView* onto = std::exchange(target_, nullptr); onto && onto != view)
            emit dragged(view->control, onto->control);
        return true;
    default: return false;
    }
}

void BankView::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    if (views_.empty())
        paintAdvice(painter, rect(), tr("No controls"),
                    tr("Add some with Edit, or choose a preset on the left."));
    painter.setRenderHint(QPainter::Antialiasing);
    const auto outline = [&](const QWidget* widget, Qt::PenStyle style) {
        painter.setPen(QPen(theme.accent, 1.5, style));
        painter.setBrush(blend(theme.panel, theme.accent, 0.12));
        painter.drawRoundedRect(QRectF(widget->geometry()).adjusted(-1, -1, 1, 1), kRadius,
                                kRadius);
    };
    if (target_ != nullptr)
        outline(target_->widget, Qt::DashLine);
    if (picking_ && chosen_ != nullptr)
        outline(chosen_, Qt::SolidLine);
}

} // namespace fivepin::ui
