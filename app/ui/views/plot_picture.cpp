#include "plot_picture.h"

#include "painting.h"
#include "ui/look/theme.h"

#include <cmath>

namespace fivepin::ui {
namespace {

using monitor::PianoRoll;

constexpr int kGutter = 40;
constexpr int kAxisHeight = 16;
constexpr int kLegendHeight = 15;
/// Beyond this many, only those that moved last are drawn.
constexpr std::size_t kMostCurves = 16;

double secondsOf(midi::Timestamp time) {
    return std::chrono::duration<double>(time).count();
}

/// The channels' colours are made to carry dark text, so on a light ground they are too pale.
QColor plotColour(Channel channel) {
    return Theme::current().dark ? channelColour(channel) : channelColour(channel).darker(135);
}

QString curveName(const PianoRoll::Curve& curve, const midi::Event& last,
                  const midi::Naming& naming) {
    const Message first = curve.first;
    if (const std::optional<midi::ParameterReading> reading = naming.read(last))
        return Text::tr("Ch %1 %2")
            .arg(QString::number(first.channel().number()), reading->text(naming.notation));
    const auto* wide = std::get_if<midi::WideValue>(&last.context);
    QString name;
    if (const std::optional<midi::Parameter>& parameter = curve.parameter)
        name = (parameter->registered ? Text::tr("RPN %1") : Text::tr("NRPN %1"))
                   .arg(writtenBy([&](Utf8Text& out) {
                       naming.writeParameterName(out, first.channel(), *parameter);
                   }));
    else if (first.type() == Type::ControlChange)
        name = naming.controller(first.channel(),
                                 wide != nullptr ? wide->pair.coarse : last.message.controller());
    else
        name = first.type() == Type::PitchBend ? Text::tr("Bend") : Text::tr("Pressure");
    return (curve.isWide ? Text::tr("Ch %1 %2, 14-bit") : Text::tr("Ch %1 %2"))
        .arg(first.channel().number())
        .arg(name);
}

} // namespace

PlotPicture::PlotPicture(const MonitorModel& model, QRect area, midi::Timestamp from,
                         midi::Timestamp to, Pitches atLeast)
    : model_(model), roll_(PianoRoll::of(model.recording(), model.rows(), from, to)), from_(from),
      to_(to), pitches_(std::move(atLeast)) {
    for (const PianoRoll::Bar& bar : roll_.bars) {
        const int octave = bar.note.value() / 12 * 12;
        pitches_ = {std::min(pitches_.first, octave),
                    std::max(pitches_.second, std::min(octave + 11, 127))};
    }
    std::erase_if(roll_.curves, [from](const PianoRoll::Curve& curve) {
        return curve.points.back().time < from;
    });
    if (roll_.curves.size() > kMostCurves) {
        std::ranges::sort(roll_.curves, std::greater(),
                          [](const PianoRoll::Curve& curve) { return curve.points.back().event; });
        roll_.curves.resize(kMostCurves);
    }
    const QRectF inner = area.adjusted(kGutter, 1, -space::kNormal, -kAxisHeight);
    const qreal split = inner.top() + std::round((inner.height() - kLegendHeight) * 0.7);
    notes_ = {inner.topLeft(), QPointF(inner.right(), split)};
    curves_ = {QPointF(inner.left(), split + kLegendHeight), inner.bottomRight()};
    axis_ = {inner.bottomLeft(), QSizeF(inner.width(), kAxisHeight)};
}

qreal PlotPicture::xOf(midi::Timestamp time) const {
    return notes_.left() +
           notes_.width() * std::clamp(secondsOf(time - from_) / secondsOf(to_ - from_), 0.0, 1.0);
}

/// The lower edge of the note's lane.
qreal PlotPicture::yOf(int note) const {
    return notes_.bottom() -
           notes_.height() * (note - pitches_.first) / (pitches_.second - pitches_.first + 1);
}

QRectF PlotPicture::rectOf(const PianoRoll::Bar& bar) const {
    const qreal top = yOf(bar.note.value() + 1);
    return {xOf(bar.from), top, std::max(2.0, xOf(bar.to) - xOf(bar.from) - 1),
            std::max(2.0, yOf(bar.note.value()) - top - 1)};
}

QPointF PlotPicture::pointOf(const PianoRoll::Point& point) const {
    return {xOf(point.time),
            curves_.bottom() - 2 - (curves_.height() - 4) * point.value.value() / 16383};
}

void PlotPicture::paint(QPainter& painter) const {
    const Theme& theme = Theme::current();
    paintGrid(painter);
    paintBars(painter);
    paintCurves(painter);
    if (roll_.cutBefore) {
        const QRectF cut(notes_.topLeft(), QPointF(xOf(*roll_.cutBefore), curves_.bottom()));
        painter.fillRect(cut, theme.raised);
        paintText(painter, cut.toRect(),
                  Text::tr("Too dense to draw further back. Scroll to see it."), textFont(12),
                  theme.dimText, Qt::AlignHCenter);
    }
    if (const auto place = placeOf(model_.current().value_or(-1))) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(theme.text, 1.5));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(*place, 6, 6);
    }
}

void PlotPicture::paintGrid(QPainter& painter) const {
    const Theme& theme = Theme::current();
    const QColor ground = blend(theme.panel, theme.window, 0.6);
    const QColor faint = blend(ground, theme.line, 0.6);
    const QFont font = textFont(10);
    const auto label = [&](qreal y, const QString& text) {
        paintText(painter, QRect(0, qRound(y), kGutter - space::kTight, 12), text, font,
                  theme.dimText, Qt::AlignRight);
    };
    painter.fillRect(notes_, ground);
    painter.fillRect(curves_, ground);
    const int labelEvery = yOf(0) - yOf(12) < 12 ? 24 : 12;
    for (int note = pitches_.first; note <= pitches_.second; note += 12) {
        painter.fillRect(QRectF(notes_.left(), yOf(note), notes_.width(), 1), faint);
        if (note % labelEvery == 60 % labelEvery)
            label(yOf(note) - 11,
                  midi::noteName(Note(note), model_.namingOptions().notation.middleC));
    }
    painter.fillRect(QRectF(curves_.left(), curves_.center().y(), curves_.width(), 1), faint);
    const bool allWide =
        !roll_.curves.empty() && std::ranges::all_of(roll_.curves, &PianoRoll::Curve::isWide);
    label(curves_.top(), model_.namingOptions().notation.number(allWide ? 16383 : 127));
    label(curves_.bottom() - 12, model_.namingOptions().notation.number(0));

    const double rough = secondsOf(to_ - from_) * 70 / std::max(70.0, axis_.width());
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double step = decade * (rough <= decade       ? 1
                                  : rough <= 2 * decade ? 2
                                  : rough <= 5 * decade ? 5
                                                        : 10);
    for (auto mark = std::max(0LL, std::llround(std::ceil(secondsOf(from_) / step)));
         static_cast<double>(mark) * step <= secondsOf(to_); ++mark) {
        const double seconds = static_cast<double>(mark) * step;
        const int x = qRound(xOf(midi::Timestamp(std::llround(seconds * 1e6))));
        painter.fillRect(QRectF(x, notes_.top(), 1, notes_.height()), faint);
        painter.fillRect(QRectF(x, curves_.top(), 1, curves_.height()), faint);
        if (x + 16 < axis_.right())
            paintText(painter, QRect(x - 35, qRound(axis_.top()), 70, kAxisHeight),
                      Text::tr("%1 s").arg(seconds, 0, 'g', 9), font, theme.dimText,
                      Qt::AlignHCenter);
    }
}

void PlotPicture::paintBars(QPainter& painter) const {
    std::vector<bool> taken(static_cast<std::size_t>(std::max(0.0, notes_.right()) / 2 + 1) *
                            kNoteCount);
    for (const PianoRoll::Bar& bar : roll_.bars) {
        const QRectF area = rectOf(bar);
        // Of short notes that fall on the same pixels, one will do.
        auto spot = taken[static_cast<std::size_t>(
                              std::clamp(area.left(), 0.0, std::max(0.0, notes_.right())) / 2) *
                              kNoteCount +
                          bar.note.value()];
        if (spot && area.width() <= 2)
            continue;
        spot = true;
        painter.fillRect(area, blend(Theme::current().panel, plotColour(bar.channel),
                                     0.45 + 0.55 * bar.velocity.value() / 127));
        if (area.height() >= 9 && area.width() >= 16)
            paintText(painter, area.toRect().adjusted(2, 0, 0, 0),
                      QString::number(bar.channel.number()), textFont(9, QFont::Bold), inkColour());
    }
}

void PlotPicture::paintCurves(QPainter& painter) const {
    const QFont font = textFont(10);
    std::vector<std::pair<QString, QColor>> legend;
    std::array<QStringList, kChannelCount> names;
    for (const PianoRoll::Curve& curve : roll_.curves) {
        // A channel's first curve has its colour, and each further one another hue.
        const midi::Event newest = model_.recording().history.event(curve.points.back().event);
        const QString name =
            curveName(curve, newest, model_.namingFor(curve.port).towards(newest.direction));
        QStringList& known = names.at(curve.first.channel().index());
        if (!known.contains(name))
            known += name;
        QColor colour = plotColour(curve.first.channel());
        colour.setHsv(static_cast<int>((colour.hue() + 137 * known.indexOf(name)) % 360),
                      colour.saturation(), colour.value());
        // A value holds until the next. What falls in one column of pixels is one stroke.
        QPoint last = pointOf(curve.points.front()).toPoint();
        QRect column(last, QSize(1, 1));
        const auto drawTo = [&](int x) {
            painter.fillRect(column, colour);
            painter.fillRect(last.x(), last.y(), x - last.x(), 1, colour);
        };
        for (const PianoRoll::Point& point : curve.points) {
            const QPoint next = pointOf(point).toPoint();
            if (next.x() > last.x()) {
                drawTo(next.x());
                column = {next.x(), last.y(), 1, 1};
            }
            last = {column.x(), next.y()};
            column |= QRect(last, QSize(1, 1));
        }
        drawTo(qRound(curves_.right()));
        const std::pair entry(name, colour);
        if (std::ranges::find(legend, entry) == legend.end())
            legend.push_back(entry);
    }
    QRect rest = QRectF(notes_.bottomLeft(), curves_.topRight()).toRect();
    for (const auto& [name, colour] : legend) {
        const int width = QFontMetrics(font).horizontalAdvance(name) + 2;
        if (width > rest.width())
            break;
        paintText(painter, rest, name, font, Theme::current().dark ? colour : colour.darker(130));
        rest.setLeft(rest.left() + width + space::kWide);
    }
}

std::optional<EventNumber> PlotPicture::eventNear(QPointF point) const {
    std::optional<EventNumber> nearest;
    qreal least = 10;
    const auto consider = [&](EventNumber event, const QRectF& area) {
        const qreal distance =
            std::hypot(point.x() - std::clamp(point.x(), area.left(), area.right()),
                       point.y() - std::clamp(point.y(), area.top(), area.bottom()));
        if (distance < least) {
            least = distance;
            nearest = event;
        }
    };
    for (const PianoRoll::Bar& bar : roll_.bars)
        consider(bar.event, rectOf(bar));
    for (const PianoRoll::Curve& curve : roll_.curves) {
        for (std::size_t index = 0; index < curve.points.size(); ++index) {
            const QPointF start = pointOf(curve.points[index]);
            const qreal end = index + 1 < curve.points.size() ? xOf(curve.points[index + 1].time)
                                                              : curves_.right();
            consider(curve.points[index].event, {start, QSizeF(std::max(0.0, end - start.x()), 0)});
        }
    }
    return nearest;
}

std::optional<QPointF> PlotPicture::placeOf(EventNumber event) const {
    if (event < 0)
        return std::nullopt;
    if (const auto bar = std::ranges::find(roll_.bars, event, &PianoRoll::Bar::event);
        bar != roll_.bars.end())
        return QPointF(rectOf(*bar).left() + 1, rectOf(*bar).center().y());
    for (const PianoRoll::Curve& curve : roll_.curves) {
        if (const auto point = std::ranges::find(curve.points, event, &PianoRoll::Point::event);
            point != curve.points.end())
            return pointOf(*point);
    }
    return std::nullopt;
}

} // namespace fivepin::ui
