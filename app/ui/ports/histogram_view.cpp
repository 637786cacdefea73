#include "histogram_view.h"

#include "ui/look/theme.h"
#include "ui/views/painting.h"

namespace fivepin::ui {

using session::LoopResult;

HistogramView::HistogramView() {
    setAccessibleName(tr("Histogram of round-trip times"));
    setMinimumSize(560, 200);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void HistogramView::setBars(std::vector<LoopResult::Bar> bars) {
    bars_ = std::move(bars);
    QStringList words;
    for (const LoopResult::Bar& bar : bars_)
        words += tr("%L1 from %2 ms").arg(bar.count).arg(LoopResult::milliseconds(bar.from));
    setAccessibleDescription(words.join(u", "));
    update();
}

void HistogramView::paintEvent(QPaintEvent* /*event*/) {
    constexpr int kLabelHeight = 20;
    constexpr int kWidestBar = 80;
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.sunken);
    painter.drawRoundedRect(rect(), kRadius, kRadius);
    if (bars_.empty()) {
        paintAdvice(painter, rect(), tr("Join the output to the input"),
                    tr("with a cable or in another program, and press Measure."));
        return;
    }

    const QRect area = rect().adjusted(space::kSection, space::kNormal + kLabelHeight,
                                       -space::kSection, -2 * kLabelHeight - space::kTight);
    const int count = static_cast<int>(bars_.size());
    const int step = std::min(area.width() / count, kWidestBar);
    const int most = std::ranges::max(bars_, {}, &LoopResult::Bar::count).count;
    const auto label = [&](int middle, int top, const QString& text, const QColor& colour) {
        paintText(painter, {middle - kWidestBar, top, 2 * kWidestBar, kLabelHeight}, text,
                  textFont(11), colour, Qt::AlignHCenter);
    };
    int left = area.center().x() - step * count / 2;
    painter.fillRect(left, area.bottom() + 1, step * count, 1, theme.line);
    label(left, area.bottom() + 2, LoopResult::milliseconds(bars_.front().from), theme.dimText);
    for (const LoopResult::Bar& bar : bars_) {
        if (bar.count > 0) {
            const int barHeight = std::max(2, area.height() * bar.count / most);
            painter.fillRect(left + 2, area.bottom() + 1 - barHeight, step - 4, barHeight,
                             theme.accent);
            label(left + step / 2, area.bottom() - barHeight - kLabelHeight,
                  tr("%L1").arg(bar.count), theme.text);
        }
        left += step;
        label(left, area.bottom() + 2, LoopResult::milliseconds(bar.to), theme.dimText);
    }
    label(area.center().x(), area.bottom() + kLabelHeight, tr("Round trip in milliseconds"),
          theme.dimText);
}

} // namespace fivepin::ui
