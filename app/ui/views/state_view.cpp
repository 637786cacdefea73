#include "state_view.h"

#include "painting.h"
#include "ui/look/parts.h"
#include "ui/look/theme.h"

#include <QMouseEvent>
#include <QScrollBar>

namespace fivepin::ui {
namespace {

using monitor::StateItem;

constexpr int kItemHeight = 22;
constexpr int kItemPadding = 6;

QFont itemFont() {
    return textFont(11);
}

/// Room is left for the widest value, so that an item keeps its place as it changes.
int itemWidth(const StateItem& item) {
    const QFontMetrics metrics(itemFont());
    const bool isNumber =
        std::ranges::all_of(item.value, [](QChar letter) { return letter.isDigit(); });
    const int value = item.kind == StateItem::Kind::Level && isNumber ? 34
                      : item.kind == StateItem::Kind::Note
                          ? 38
                          : metrics.horizontalAdvance(item.value) / 16 * 16 + 20;
    return metrics.horizontalAdvance(item.name) +
           (item.value.isEmpty() ? 2 : value + space::kTight) + 2 * kItemPadding;
}

void paintItem(QPainter& painter, const QRect& area, const StateItem& item, const QColor& colour) {
    const Theme& theme = Theme::current();
    const bool isNote = item.kind == StateItem::Kind::Note;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(isNote ? colour : theme.raised);
    painter.drawRoundedRect(area, 4, 4);
    if (item.kind != StateItem::Kind::Fact) {
        const QRectF track = QRectF(area).adjusted(3, area.height() - 3, -3, -1);
        const qreal from = item.kind == StateItem::Kind::Offset ? 0.5 : 0;
        painter.fillRect(
            QRectF(track.left() + track.width() * std::min(from, item.level), track.top(),
                   std::max(1.0, track.width() * std::abs(item.level - from)), track.height()),
            isNote       ? inkColour()
            : theme.dark ? colour
                         : colour.darker(130));
    }
    const QRect inner = area.adjusted(kItemPadding, 0, -kItemPadding, -1);
    paintText(painter, inner, item.name, itemFont(), isNote ? inkColour() : theme.dimText);
    paintText(painter, inner, item.value, itemFont(), isNote ? inkColour() : theme.text,
              Qt::AlignRight);
}

} // namespace

StateView::StateView(MonitorModel& model) : model_(model) {
    setAccessibleName(tr("State"));
    setFrameShape(NoFrame);
    reserveScrollBar(*this, Qt::Vertical);
    verticalScrollBar()->setSingleStep(kItemHeight);
    timer_.setSingleShot(true);
    timer_.setInterval(std::chrono::milliseconds(80));
    timer_.callOnTimeout(this, &StateView::refresh);
    connect(&model, &MonitorModel::changed, this, [this] {
        if (!std::exchange(frozen_, model_.isPaused()) && frozen_) {
            timer_.stop();
            refresh();
        } else if (isVisible() && !timer_.isActive() && !frozen_) {
            timer_.start();
        }
    });
}

void StateView::refresh() {
    lines_ = monitor::summariseState(model_.recording(), model_.rows().filter(),
                                     model_.namingOptions(), model_.now());
    arrange();
    QStringList words;
    bool changesByItself = false;
    for (const monitor::StateLine& line : lines_) {
        words += line.channel
                     ? tr("Channel %1 %2").arg(line.channel->number()).arg(line.title).trimmed()
                     : line.title;
        for (const StateItem& item : line.items) {
            words += item.name + u' ' + item.value;
            changesByItself = changesByItself || item.changesByItself;
        }
    }
    setAccessibleDescription(words.join(", "));
    if (changesByItself && isVisible() && model_.isLive() && !model_.isPaused())
        timer_.start();
}

void StateView::arrange() {
    const int left = space::kWide + titleWidth();
    const int right = viewport()->width() - space::kTight;
    places_.clear();
    int y = 0;
    for (const monitor::StateLine& line : lines_) {
        Place& place = places_.emplace_back();
        QPoint next(left, y + 2);
        for (const StateItem& item : line.items) {
            const int width = std::min(itemWidth(item), right - left);
            if (next.x() + width > right)
                next = {left, next.y() + kItemHeight + space::kTight};
            place.items.emplace_back(next, QSize(width, kItemHeight));
            next.rx() += width + space::kTight;
        }
        place.line = {0, y, viewport()->width(), next.y() + kItemHeight + 2 - y};
        y += place.line.height();
    }
    verticalScrollBar()->setRange(0, std::max(0, y - viewport()->height()));
    verticalScrollBar()->setPageStep(viewport()->height());
    viewport()->update();
}

void StateView::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), theme.panel);
    if (lines_.empty()) {
        paintAdvice(painter, viewport()->rect(), tr("No channel is in use"),
                    tr("Play, or move a control. Each channel's notes, controllers, program, bend "
                       "and pressure show here."));
    }
    const QRect visible = viewport()->rect().translated(0, verticalScrollBar()->value());
    painter.translate(0, -visible.top());
    for (std::size_t index = 0; index < lines_.size(); ++index) {
        const monitor::StateLine& line = lines_[index];
        const Place& place = places_[index];
        if (!place.line.intersects(visible))
            continue;
        const QRect title(space::kWide, place.line.top() + 2, titleWidth() - space::kNormal,
                          kItemHeight);
        const QFont strong = textFont(12, QFont::DemiBold);
        if (line.channel) {
            paintChip(painter, {title.left(), title.top(), 24, kItemHeight}, *line.channel, strong);
            paintText(painter, title.adjusted(32, 0, 0, 0),
                      line.title.isEmpty() ? tr("No program sent") : line.title, textFont(12),
                      line.title.isEmpty() ? theme.dimText : theme.text);
        } else {
            painter.fillRect(0, place.line.top(), place.line.width(), 1, theme.line);
            paintText(painter, paintDirection(painter, title, line.stream.direction, strong),
                      line.title, strong, theme.text);
        }
        for (std::size_t item = 0; item < line.items.size(); ++item)
            paintItem(painter, place.items[item], line.items[item],
                      channelColour(line.channel.value_or(Channel())));
    }
}

void StateView::showEvent(QShowEvent* /*event*/) {
    if (!frozen_)
        refresh();
}

void StateView::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void StateView::mousePressEvent(QMouseEvent* event) {
    const QPoint point = event->pos() + QPoint(0, verticalScrollBar()->value());
    for (std::size_t index = 0; index < lines_.size(); ++index) {
        for (std::size_t item = 0; item < lines_[index].items.size(); ++item) {
            if (const auto number = lines_[index].items[item].event;
                number && places_[index].items[item].contains(point))
                model_.select(*number);
        }
    }
}

} // namespace fivepin::ui
