#include "keyboard_panel.h"

#include "midi/names.h"
#include "ui/look/theme.h"

#include <QBoxLayout>

namespace fivepin::ui {
namespace {

constexpr engine::Finger kPointer{engine::Finger::Kind::Piano};

} // namespace

KeyboardPanel::KeyboardPanel(engine::Performer& performer, const KeyboardSettings& settings)
    : performer_(performer), computerKeys_(new ComputerKeys(performer, *this)) {
    for (int number = 0; number < 128; ++number)
        program_->addItem({});
    setNotation({});
    for (const PianoSize size : kPianoSizes)
        size_->addItem(tr("%1 keys").arg(static_cast<int>(size)), static_cast<int>(size));
    sustain_->setCheckable(true);
    octave_->setToolTip(tr("Moves the computer's keys, marked above the piano. Left and Right."));
    velocity_->setToolTip(tr("For the computer's keys. Up and Down. A click is louder the nearer "
                             "it is to the front of the key."));

    channel_->setValue(settings.channel.number());
    octave_->setValue(settings.octave);
    velocity_->setValue(settings.velocity.value());
    size_->setCurrentIndex(size_->findData(static_cast<int>(settings.size)));

    arrange();
    connectControls();
    applySettings();
    showChannel();
    setFocusProxy(piano_);
}

void KeyboardPanel::arrange() {
    auto* row = new QHBoxLayout;
    row->setSpacing(space::kNormal);
    for (QWidget* control :
         std::initializer_list<QWidget*>{channel_, program_, octave_, velocity_, sustain_})
        row->addWidget(control);
    row->addStretch();
    row->addWidget(size_);

    auto* keys = new QVBoxLayout;
    keys->setSpacing(space::kNormal);
    keys->addLayout(row);
    keys->addWidget(piano_);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kNormal, space::kNormal, space::kNormal, space::kNormal);
    layout->setSpacing(0);
    layout->addWidget(bend_);
    layout->addWidget(modulation_);
    layout->addSpacing(space::kNormal);
    layout->addLayout(keys);
}

void KeyboardPanel::connectControls() {
    using engine::Performer;
    for (Stepper* stepper : {channel_, octave_, velocity_})
        connect(stepper, &Stepper::valueChanged, this, &KeyboardPanel::applySettings);
    connect(size_, &Choice::currentIndexChanged, this, &KeyboardPanel::applySettings);

    connect(piano_, &Piano::pressed, this,
            [this](Note note, Value7 velocity) { performer_.press(kPointer, note, velocity); });
    connect(piano_, &Piano::released, this, [this] { performer_.release(kPointer); });
    connect(bend_, &Wheel::valueChanged, this,
            [this](int value) { performer_.setBend(Value14(value)); });
    connect(modulation_, &Wheel::valueChanged, this,
            [this](int value) { performer_.setController(cc::kModulation, Value7(value)); });
    // Activated, not changed: choosing the same program again sends it again.
    connect(program_, &Choice::activated, this,
            [this](int index) { performer_.setProgram(Program(index)); });
    connect(sustain_, &QPushButton::clicked, &performer_, &Performer::setSustain);

    connect(&performer_, &Performer::sustainChanged, sustain_, &QPushButton::setChecked);
    connect(&performer_, &Performer::channelChanged, this, &KeyboardPanel::showChannel);
    connect(&performer_, &Performer::heldNotesChanged, this, &KeyboardPanel::showLitKeys);
}

KeyboardSettings KeyboardPanel::settings() const {
    return {Channel::fromNumber(channel_->value()), octave_->value(), Value7(velocity_->value()),
            static_cast<PianoSize>(size_->currentData().toInt())};
}

void KeyboardPanel::applySettings() {
    const KeyboardSettings now = settings();
    performer_.setChannel(now.channel);
    computerKeys_->setOctave(now.octave);
    computerKeys_->setVelocity(now.velocity);
    piano_->setTypedRange(computerKeys_->range());
    piano_->setPianoSize(now.size);
    emit settingsChanged();
}

void KeyboardPanel::showChannel() {
    const QColor colour = channelColour(performer_.channel());
    channel_->setChipColour(colour);
    bend_->setColour(colour);
    modulation_->setColour(colour);
    program_->setCurrentIndex(performer_.program().value());
    const QSignalBlocker silent(modulation_);
    modulation_->setValue(performer_.controller(cc::kModulation).value_or(Value7()).value());
}

void KeyboardPanel::showNews(const engine::News& news) {
    incoming_.observe(news);
    showLitKeys();
}

void KeyboardPanel::setNotation(const midi::Notation& notation) {
    for (int number = 0; number < program_->count(); ++number) {
        const Program program(number);
        program_->setItemText(
            number, tr("%1 (%2)").arg(midi::programName(program), notation.programNumber(program)));
    }
    piano_->setMiddleC(notation.middleC);
}

void KeyboardPanel::clearIncoming() {
    incoming_.clear();
    showLitKeys();
}

void KeyboardPanel::showLitKeys() {
    LitKeys keys = incoming_.litKeys();
    for (const auto& [channel, note] : performer_.heldNotes())
        keys.at(note.value()) = channel;
    piano_->setLitKeys(keys);
}

/// Gets the keys that the piano, having the focus, has no use for.
void KeyboardPanel::keyPressEvent(QKeyEvent* event) {
    constexpr int kVelocityStep = 10;
    switch (event->key()) {
    case Qt::Key_Left: return octave_->setValue(octave_->value() - 1);
    case Qt::Key_Right: return octave_->setValue(octave_->value() + 1);
    case Qt::Key_Down: return velocity_->setValue(velocity_->value() - kVelocityStep);
    case Qt::Key_Up: return velocity_->setValue(velocity_->value() + kVelocityStep);
    case Qt::Key_PageDown: return channel_->setValue(channel_->value() - 1);
    case Qt::Key_PageUp: return channel_->setValue(channel_->value() + 1);
    default: return Panel::keyPressEvent(event);
    }
}

} // namespace fivepin::ui
