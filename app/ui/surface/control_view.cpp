#include "control_view.h"

#include "encoder.h"
#include "fader.h"
#include "mapping/wording.h"
#include "midi/text.h"
#include "pad.h"
#include "ui/look/parts.h"
#include "ui/look/theme.h"
#include "xy_pad.h"

namespace fivepin::ui {
namespace {

using engine::Desk;
using mapping::ControlKind;
using mapping::Level;
using mapping::Place;

QColor colourOf(const Desk& desk, std::size_t control) {
    const QString& colour = desk.mapping().controls.at(control).colour;
    if (colour.isEmpty())
        return channelColour(desk.outlet({control}).address().channel);
    for (const auto& word : mapping::colourWords()) {
        if (word.inFile == colour)
            return word.value;
    }
    return {colour};
}

QString levelText(const Desk& desk, Place place) {
    return QString::number(desk.level(place).value());
}

/// Positions run over the same range as the levels.
Level levelAt(const Desk& desk, Place place, int position) {
    const mapping::Outlet outlet = desk.outlet(place);
    return outlet.shaped(Level(position), outlet.range());
}

/// A curve gives several positions one level, so the present one stands if it is right.
int positionOf(const Desk& desk, Place place, int level, int present) {
    if (levelAt(desk, place, present).value() == level)
        return present;
    const mapping::Range range = desk.outlet(place).range();
    const int sign = desk.mapping().axisAt(place).send.invert ? -1 : 1;
    int low = range.low.value();
    for (int high = range.high.value(); low < high;) {
        const int middle = (low + high) / 2;
        if (sign * levelAt(desk, place, middle).value() < sign * level)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int positionFor(const Desk& desk, Place place, int present) {
    return positionOf(desk, place, desk.level(place).value(), present);
}

Face faceOf(const Desk& desk, std::size_t control) {
    Face face{colourOf(desk, control), levelText(desk, {control})};
    if (const std::optional<Level> level = desk.withheld({control})) {
        const mapping::Range range = desk.outlet({control}).range();
        face.hardware =
            (positionOf(desk, {control}, level->value(), level->value()) - range.low.value()) /
            std::max<qreal>(1, range.span());
    }
    return face;
}

ControlView joinSlider(Desk& desk, std::size_t control, FacedSlider* slider) {
    const mapping::Range range = desk.outlet({control}).range();
    slider->setRange(range.low.value(), range.high.value());
    slider->setSingleStep(std::max(1, (range.span() + 1) / 128));
    slider->setPageStep(std::max(1, (range.span() + 1) / 8));
    QObject::connect(slider, &FacedSlider::valueChanged, &desk, [&desk, control](int position) {
        desk.set({control}, levelAt(desk, {control}, position));
    });
    return {control, slider, [&desk, control, slider] {
                const QSignalBlocker silent(slider);
                if (!slider->isSliderDown())
                    slider->setValue(positionFor(desk, {control}, slider->value()));
                slider->setFace(faceOf(desk, control));
            }};
}

ControlView joinEncoder(Desk& desk, std::size_t control, Encoder* encoder) {
    QObject::connect(encoder, &Encoder::turned, &desk,
                     [&desk, control](int steps) { desk.turn(control, steps); });
    return {control, encoder, [&desk, control, encoder] {
                const mapping::Outlet outlet = desk.outlet({control});
                if (outlet.encoding()) {
                    encoder->setFace({colourOf(desk, control), {}}, std::nullopt);
                    return;
                }
                const int place = positionFor(desk, {control}, desk.level({control}).value()) -
                                  outlet.range().low.value();
                encoder->setFace(faceOf(desk, control),
                                 place / std::max<qreal>(1, outlet.range().span()));
            }};
}

ControlView joinPad(Desk& desk, std::size_t control, Pad* pad) {
    if (const auto usual = desk.mapping().axisAt({control}).initial)
        pad->setVelocity(Value7(usual->value()));
    QObject::connect(pad, &Pad::struck, &desk,
                     [&desk, control](Value7 velocity) { desk.press(control, velocity); });
    QObject::connect(pad, &Pad::pressureChanged, &desk,
                     [&desk, control](Value7 pressure) { desk.setPressure(control, pressure); });
    QObject::connect(pad, &Pad::released, &desk, [&desk, control] { desk.release(control); });
    return {control, pad,
            [&desk, control, pad] { pad->setFace(colourOf(desk, control), desk.isOn(control)); }};
}

ControlView joinXyPad(Desk& desk, std::size_t control, const QString& name) {
    const Place x{control, 0};
    const Place y{control, 1};
    const QPoint corner(desk.outlet(x).range().low.value(), desk.outlet(y).range().low.value());
    auto* pad = new XyPad(name, {desk.outlet(x).range().span(), desk.outlet(y).range().span()});
    QObject::connect(pad, &XyPad::moved, &desk, [=, &desk](QPoint from, QPoint to) {
        if (to.x() != from.x())
            desk.set(x, levelAt(desk, x, corner.x() + to.x()));
        if (to.y() != from.y())
            desk.set(y, levelAt(desk, y, corner.y() + to.y()));
    });
    return {
        control, pad, [=, &desk] {
            const QPoint now = corner + pad->position();
            if (!pad->isHeld())
                pad->setPosition(
                    QPoint(positionFor(desk, x, now.x()), positionFor(desk, y, now.y())) - corner);
            pad->setFace({colourOf(desk, control), levelText(desk, x) + ", " + levelText(desk, y)});
        }};
}

ControlView viewOfKind(Desk& desk, std::size_t control, const QString& name) {
    switch (desk.mapping().controls.at(control).kind) {
    case ControlKind::Fader: return joinSlider(desk, control, new Fader(name));
    case ControlKind::Knob: return joinSlider(desk, control, new Knob(name));
    case ControlKind::Encoder: return joinEncoder(desk, control, new Encoder(name));
    case ControlKind::Button: return joinPad(desk, control, new Pad(name, Pad::Style::Button));
    case ControlKind::Toggle: return joinPad(desk, control, new Pad(name, Pad::Style::Toggle));
    case ControlKind::Pad: return joinPad(desk, control, new Pad(name, Pad::Style::Drum));
    default: return joinXyPad(desk, control, name);
    }
}

} // namespace

ControlView ControlView::make(Desk& desk, std::size_t control, midi::MiddleC middleC) {
    const mapping::Control& defined = desk.mapping().controls.at(control);
    ControlView view = viewOfKind(desk, control, mapping::titleOf(defined, middleC));
    QStringList lines;
    for (const mapping::Axis& axis : defined.axes) {
        lines += Text::tr("Sends %1.").arg(mapping::describe(axis.send, middleC));
        if (axis.input)
            lines += Text::tr("Worked by %1.").arg(mapping::describe(*axis.input, middleC));
        if (axis.input && axis.pickup)
            lines += Text::tr("An orange mark shows the hardware until it picks up the value.");
    }
    view.widget->setAccessibleDescription(lines.join(u' '));
    if (defined.kind == ControlKind::Pad)
        lines += Text::tr("Drag up for pressure; scroll to set the velocity.");
    view.widget->setToolTip(asToolTip(view.widget->accessibleName() + u'\n' + lines.join(u'\n')));
    view.widget->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
    view.widget->setMaximumWidth(view.widget->sizeHint().width() * 2);
    view.refresh();
    return view;
}

} // namespace fivepin::ui
