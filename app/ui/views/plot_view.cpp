#include "plot_view.h"

#include "painting.h"
#include "ui/look/parts.h"
#include "ui/look/theme.h"

#include <QKeyEvent>
#include <QScrollBar>

#include <cmath>

namespace fivepin::ui {
namespace {

/// One step of the scroll bar.
constexpr midi::Timestamp kScrollUnit{10'000};
constexpr midi::Timestamp kShortestSpan{100'000};
constexpr midi::Timestamp kLongestSpan{600'000'000};

int scrollUnits(midi::Timestamp time) {
    return static_cast<int>(
        std::clamp<qint64>(time / kScrollUnit, 0, std::numeric_limits<int>::max() / 2));
}

} // namespace

PlotView::PlotView(MonitorModel& model) : model_(model) {
    setAccessibleName(tr("Plot"));
    setFrameShape(NoFrame);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    reserveScrollBar(*this, Qt::Horizontal);
    setToolTip(tr("Click to select a row, twice to see it in the log. The wheel zooms."));
    frame_.setSingleShot(true);
    frame_.setInterval(std::chrono::milliseconds(40));
    frame_.callOnTimeout(this, &PlotView::refresh);

    connect(horizontalScrollBar(), &QScrollBar::actionTriggered, this, [this] {
        const QScrollBar& bar = *horizontalScrollBar();
        heldAt_ = bar.sliderPosition() < bar.maximum()
                      ? std::optional(edges().first + bar.sliderPosition() * kScrollUnit)
                      : std::nullopt;
        refresh();
    });
    connect(&model, &MonitorModel::changed, this, [this] {
        if (isVisible() && !frame_.isActive())
            frame_.start();
    });
    connect(&model, &MonitorModel::replaced, this, [this] {
        heldAt_ = model_.isLive() ? std::nullopt : std::optional(midi::Timestamp());
        pitches_ = kFirstPitches;
        picture_.reset();
    });
    connect(&model, &MonitorModel::selectionChanged, this, &PlotView::showCurrent);
}

std::pair<midi::Timestamp, midi::Timestamp> PlotView::edges() const {
    const monitor::History& history = model_.recording().history;
    const monitor::Rows& rows = model_.rows();
    if (rows.size() == 0)
        return {};
    const bool anyHeld =
        std::ranges::any_of(model_.recording().decoder.streams(), [](const auto& stream) {
            return std::ranges::any_of(stream.second.channels(), [](const auto& channel) {
                return !channel.second.playing.notes.empty() && !channel.second.sound.drums;
            });
        });
    const midi::Timestamp afterLast = history.record(rows[rows.size() - 1]).time + span_ / 10;
    const midi::Timestamp last = !model_.isLive() ? afterLast
                                 : anyHeld        ? model_.now()
                                                  : std::min(afterLast, model_.now());
    return {std::min(history.record(rows[0]).time + span_ * 49 / 50, last), last};
}

midi::Timestamp PlotView::rightEdge() const {
    const auto [first, last] = edges();
    return std::clamp(heldAt_.value_or(last), first, last);
}

void PlotView::refresh() {
    const auto [first, last] = edges();
    QScrollBar& bar = *horizontalScrollBar();
    bar.setRange(0, scrollUnits(last - first));
    bar.setPageStep(scrollUnits(span_));
    bar.setSingleStep(scrollUnits(span_ / 10));
    bar.setValue(scrollUnits(rightEdge() - first));
    viewport()->update();
    const bool isMoving = model_.isLive() && !model_.isPaused() && model_.rows().size() > 0 &&
                          model_.now() - last < std::chrono::milliseconds(20);
    if (isMoving && isVisible())
        frame_.start();
}

void PlotView::zoom(int steps) {
    const auto span = std::chrono::duration_cast<midi::Timestamp>(span_ * std::pow(0.8, steps));
    const midi::Timestamp before =
        std::exchange(span_, std::clamp(span, kShortestSpan, kLongestSpan));
    if (heldAt_)
        heldAt_ = std::max(*heldAt_, edges().first) + (span_ - before) / 2;
    refresh();
}

/// Scrolls to a row that was chosen in another view.
void PlotView::showCurrent() {
    if (const auto current = model_.current(); current && !isVisible()) {
        const midi::Timestamp time = model_.recording().history.record(*current).time;
        if (time > rightEdge() || time < rightEdge() - span_)
            heldAt_ = time + span_ / 2;
    }
    viewport()->update();
}

void PlotView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), Theme::current().panel);
    const midi::Timestamp right = rightEdge();
    picture_.emplace(model_, viewport()->rect(), right - span_, right, pitches_);
    pitches_ = picture_->pitches();
    if (picture_->isEmpty() && horizontalScrollBar()->maximum() == 0) {
        paintAdvice(painter, viewport()->rect(), tr("Nothing to plot"),
                    tr("Notes, controllers, parameters, bend and pressure that pass the filters "
                       "show here."));
    } else {
        picture_->paint(painter);
    }
}

void PlotView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void PlotView::hideEvent(QHideEvent* /*event*/) {
    picture_.reset();
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    if (const auto number = picture_ ? picture_->eventNear(event->position()) : std::nullopt)
        model_.select(*number);
}

void PlotView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    if (model_.current())
        emit logWanted();
}

void PlotView::wheelEvent(QWheelEvent* event) {
    if (event->angleDelta().y() == 0)
        QAbstractScrollArea::wheelEvent(event);
    else
        zoom(notches_.take(*event));
}

void PlotView::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Up: zoom(1); break;
    case Qt::Key_Down: zoom(-1); break;
    case Qt::Key_Home: horizontalScrollBar()->triggerAction(QScrollBar::SliderToMinimum); break;
    case Qt::Key_End: horizontalScrollBar()->triggerAction(QScrollBar::SliderToMaximum); break;
    default: QAbstractScrollArea::keyPressEvent(event);
    }
}

} // namespace fivepin::ui
