#include "surface_panel.h"

#include "midi/names.h"
#include "pad.h"
#include "ui/look/theme.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QGridLayout>
#include <QMenu>

namespace fivepin::ui {
namespace {

constexpr int kCount = 8;
constexpr int kColumns = 4;
constexpr int kFirstKnobController = 16;
constexpr int kHeadingHeight = 20;

QLayout* section(const QString& title, QWidget* aside, QLayout* controls) {
    auto* heading = new QHBoxLayout;
    QLabel* caption = makeCaption(title);
    caption->setFixedHeight(kHeadingHeight);
    heading->addWidget(caption);
    heading->addStretch();
    heading->addWidget(aside);
    auto* layout = new QVBoxLayout;
    layout->setSpacing(space::kTight);
    layout->addLayout(heading);
    layout->addLayout(controls, 1);
    return layout;
}

QLabel* aside(const QString& text) {
    QLabel* label = makeDimLabel(text);
    label->setFont(textFont(11));
    return label;
}

QWidget* divider() {
    auto* line = new QFrame;
    line->setObjectName("divider");
    line->setFixedWidth(1);
    return line;
}

QString controllerTip(Controller controller) {
    return QStringLiteral("CC %1, %2")
        .arg(controller.value())
        .arg(midi::controllerName(controller));
}

} // namespace

SurfacePanel::SurfacePanel(engine::Performer& performer, EncoderMode mode)
    : performer_(performer), mode_(mode) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kWide, space::kTight, space::kWide, space::kNormal);
    layout->setSpacing(space::kWide);
    layout->addLayout(section(tr("Encoders"), makeModeButton(), makeKnobs()), 5);
    layout->addWidget(divider());
    layout->addLayout(section(tr("Faders"), aside(tr("Shift drags finely")), makeFaders()), 9);
    layout->addWidget(divider());
    layout->addLayout(section(tr("Pads"), aside(tr("Drums, channel 10")), makePads()), 6);
    connect(&performer_, &engine::Performer::channelChanged, this, &SurfacePanel::showValues);
    showValues();
}

QWidget* SurfacePanel::makeModeButton() {
    auto* button = new MenuButton({});
    button->setFlat(true);
    button->setProperty("small", true);
    button->setAccessibleName(tr("Encoder mode"));
    button->setToolTip(tr("What the encoders send"));
    auto* group = new QActionGroup(button);
    const auto offer = [&](EncoderMode mode, const QString& name, const QString& example) {
        QAction* action = button->menu()->addAction(name + u'\t' + example);
        action->setCheckable(true);
        action->setActionGroup(group);
        connect(action, &QAction::toggled, this, [this, button, mode, name](bool chosen) {
            if (!chosen)
                return;
            mode_ = mode;
            button->setText(name);
            showValues();
            emit settingsChanged();
        });
        action->setChecked(mode == mode_);
    };
    offer(Relative::TwosComplement, tr("Two's complement"), tr("up 1, down 127"));
    offer(Relative::SignMagnitude, tr("Sign and magnitude"), tr("up 1, down 65"));
    offer(Relative::BinaryOffset, tr("Binary offset"), tr("up 65, down 63"));
    offer(std::nullopt, tr("Absolute"), tr("0 to 127"));
    return button;
}

QLayout* SurfacePanel::makeKnobs() {
    auto* grid = new QGridLayout;
    grid->setSpacing(space::kTight);
    for (int index = 0; index < kCount; ++index) {
        const Controller controller(kFirstKnobController + index);
        const KnobSlot slot{new Knob(tr("CC %1").arg(controller.value())), controller};
        slot.knob->setToolTip(controllerTip(controller));
        connect(slot.knob, &Knob::turned, this, [this, slot](int steps) { turn(slot, steps); });
        grid->addWidget(slot.knob, index / kColumns, index % kColumns);
        knobs_.push_back(slot);
    }
    return grid;
}

QLayout* SurfacePanel::makeFaders() {
    auto* row = new QHBoxLayout;
    row->setSpacing(0);
    const auto add = [&](const QString& name, Controller controller, Value7 initial) {
        auto* fader = new Fader(name);
        fader->setToolTip(controllerTip(controller));
        connect(fader, &Fader::valueChanged, this, [this, controller](int value) {
            performer_.setController(controller, Value7(value));
        });
        row->addWidget(fader);
        faders_.push_back({fader, controller, initial});
    };
    add(tr("Volume"), Controller(7), Value7(100));
    add(tr("Pan"), Controller(10), Value7(64));
    add(tr("Expression"), Controller(11), Value7(127));
    add(tr("Cutoff"), Controller(74), Value7(64));
    add(tr("Resonance"), Controller(71), Value7(64));
    add(tr("Attack"), Controller(73), Value7(64));
    add(tr("Release"), Controller(72), Value7(64));
    add(tr("Reverb"), Controller(91), Value7(40));
    return row;
}

QLayout* SurfacePanel::makePads() {
    const std::array<std::pair<QString, Note>, kCount> drums{{{tr("Low tom"), Note(45)},
                                                              {tr("High tom"), Note(50)},
                                                              {tr("Crash"), Note(49)},
                                                              {tr("Ride"), Note(51)},
                                                              {tr("Kick"), Note(36)},
                                                              {tr("Snare"), Note(38)},
                                                              {tr("Closed hat"), Note(42)},
                                                              {tr("Open hat"), Note(46)}}};
    auto* grid = new QGridLayout;
    grid->setSpacing(space::kTight);
    for (int index = 0; index < kCount; ++index) {
        const Note note = drums.at(index).second;
        const engine::Finger finger{engine::Finger::Kind::Pad, note.value()};
        auto* pad = new Pad(drums.at(index).first, channelColour(midi::kDrumChannel));
        pad->setToolTip(
            tr("Note %1. Drag up for pressure; scroll to set the velocity.").arg(note.value()));
        connect(pad, &Pad::struck, this, [this, finger, note](Value7 velocity) {
            performer_.press(finger, midi::kDrumChannel, note, velocity);
        });
        connect(pad, &Pad::pressureChanged, this,
                [this, finger](Value7 pressure) { performer_.setPressure(finger, pressure); });
        connect(pad, &Pad::released, this, [this, finger] { performer_.release(finger); });
        grid->addWidget(pad, index / kColumns, index % kColumns);
    }
    return grid;
}

void SurfacePanel::turn(const KnobSlot& slot, int steps) {
    if (!mode_) {
        const Value7 value(absoluteValue(slot).value() + steps);
        if (value != absoluteValue(slot))
            performer_.setController(slot.controller, value);
        slot.knob->setShownValue(value);
        return;
    }
    performer_.stepController(slot.controller, *mode_, steps);
}

Value7 SurfacePanel::absoluteValue(const KnobSlot& slot) const {
    return performer_.controller(slot.controller).value_or(Value7(64));
}

/// Each channel has its own values. Showing them sends nothing.
void SurfacePanel::showValues() {
    const QColor colour = channelColour(performer_.channel());
    for (const FaderSlot& slot : faders_) {
        const QSignalBlocker silent(slot.fader);
        slot.fader->setValue(performer_.controller(slot.controller).value_or(slot.initial).value());
        slot.fader->setColour(colour);
    }
    for (const KnobSlot& slot : knobs_) {
        slot.knob->setShownValue(mode_ ? std::nullopt : std::optional(absoluteValue(slot)));
        slot.knob->setColour(colour);
    }
}

} // namespace fivepin::ui
