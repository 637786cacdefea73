#include "keyboard_panel.h"

#include "key_map_dialog.h"
#include "midi/controllers.h"
#include "pedal_column.h"
#include "ui/look/accessibility.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QMenu>

namespace fivepin::ui {
namespace {

engine::NoteHolder holderOf(Piano::Pointer pointer) {
    return {engine::NoteHolder::Kind::Piano, static_cast<std::uint32_t>(pointer)};
}

} // namespace

KeyboardPanel::KeyboardPanel(session::Session& session, const KeyboardSettings& settings)
    : keyboard_(session.keyboard()), controlState_(session.controls()), settings_(settings),
      computerKeys_(new ComputerKeys(keyboard_, *this)) {

    setNotation({});
    program_->setMinimumWidth(120);
    program_->setMaximumWidth(240);
    program_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    transposition_->setToolTip(tr("In semitones, for the piano and the computer's keys."));
    octave_->setToolTip(tr("Moves the computer's keys, marked above the piano. Left and Right."));
    velocity_->setToolTip(tr("For the computer's keys. Up and Down. A click is louder the nearer "
                             "it is to the front of the key."));

    channel_->setValue(settings.channel.number());
    octave_->setValue(settings.octave);
    velocity_->setValue(settings.velocity.value());
    transposition_->setValue(settings.transposition);
    fillKeysMenu();

    arrange();
    connectControls();
    connectSession(session);
    applySettings();
    showValues();
    setFocusProxy(piano_);
}

void KeyboardPanel::arrange() {
    auto* row = new QHBoxLayout;
    row->setSpacing(space::kNormal);
    for (QWidget* control :
         std::initializer_list<QWidget*>{channel_, program_, octave_, transposition_, velocity_})
        row->addWidget(control, control == program_ ? 100 : 0);
    row->addStretch(1);
    row->addWidget(keys_);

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
    layout->addLayout(keys, 1);
    layout->addSpacing(space::kNormal);
    layout->addWidget(new PedalColumn(keyboard_));
}

void KeyboardPanel::fillKeysMenu() {
    const auto apply = [this] { applySettings(); };
    std::vector<std::pair<PianoSize, QString>> sizes;
    sizes.reserve(std::size(kPianoSizes));
    for (const PianoSize size : kPianoSizes)
        sizes.emplace_back(size, tr("%1 keys").arg(static_cast<int>(size)));
    addChoices(*keys_->menu(), settings_.size, sizes, apply);
    addChoices(*keys_->menu(), settings_.labels,
               {{PianoLabels::Octaves, tr("Label each C")},
                {PianoLabels::Notes, tr("Label all notes")},
                {PianoLabels::ComputerKeys, tr("Label the computer's keys")}},
               apply);
    keys_->menu()->addSeparator();
    keys_->menu()->addAction(tr("Change the computer's keys…"), this, [this] {
        auto* dialog = new KeyMapDialog(settings_.keys, middleC_, this);
        connect(dialog, &QDialog::accepted, this, [this, dialog] {
            settings_.keys = dialog->keys();
            applySettings();
        });
        dialog->show();
    });
}

void KeyboardPanel::connectControls() {
    using engine::Keyboard;
    for (Stepper* stepper : {channel_, octave_, transposition_, velocity_})
        connect(stepper, &Stepper::valueChanged, this, &KeyboardPanel::applySettings);
    connect(computerKeys_, &ComputerKeys::layoutMayHaveChanged, this, &KeyboardPanel::showLabels,
            Qt::QueuedConnection);

    connect(piano_, &Piano::pressed, this,
            [this](Piano::Pointer pointer, Note note, Value7 velocity) {
                keyboard_.press(holderOf(pointer), note, velocity);
            });
    connect(piano_, &Piano::released, this,
            [this](Piano::Pointer pointer) { keyboard_.release(holderOf(pointer)); });
    connect(bend_, &Wheel::valueChanged, this,
            [this](int value) { keyboard_.setBend(Value14(value)); });
    connect(modulation_, &Wheel::valueChanged, this,
            [this](int value) { keyboard_.setController(cc::kModulation, Value7(value)); });

    connect(&controlState_, &engine::ControlState::levelsChanged, this, &KeyboardPanel::showValues);
    connect(&keyboard_, &Keyboard::heldNotesChanged, this, &KeyboardPanel::showLitKeys);
}

void KeyboardPanel::applySettings() {
    settings_.channel = Channel::fromNumber(channel_->value());
    settings_.octave = octave_->value();
    settings_.transposition = transposition_->value();
    settings_.velocity = Value7(velocity_->value());
    keyboard_.setChannel(settings_.channel);
    keyboard_.setTransposition(settings_.transposition);
    computerKeys_->setKeys(settings_.keys);
    computerKeys_->setOctave(settings_.octave);
    computerKeys_->setVelocity(settings_.velocity);
    piano_->setTypedRange(computerKeys_->range());
    piano_->setPianoSize(settings_.size);
    showLabels();
    showKeyNames();
    showLitKeys();
    emit settingsChanged();
}

/// Each channel has its own program and modulation. Showing them sends nothing.
void KeyboardPanel::showValues() {
    using mapping::MessageType;
    const Channel channel = keyboard_.channel();
    const auto known = [&](MessageType type, std::uint32_t number) {
        return controlState_.known({type, channel, number}).value_or(mapping::Level()).value();
    };
    channel_->setChipColour(channelColour(channel));
    bend_->setColour(channelColour(channel));
    modulation_->setColour(channelColour(channel));
    const auto isKnown = [&](MessageType type, std::uint32_t number) {
        return controlState_.known({type, channel, number}).has_value();
    };
    program_->showSound({.bank = join(Value7(known(MessageType::Cc, cc::kBank.value())),
                                      Value7(known(MessageType::Cc, cc::kBankFine.value()))),
                         .program = Program(known(MessageType::Program, 0)),
                         .hasBank = isKnown(MessageType::Cc, cc::kBank.value()) ||
                                    isKnown(MessageType::Cc, cc::kBankFine.value())},
                        isKnown(MessageType::Program, 0));
    showKeyNames();
    const QSignalBlocker silent(modulation_);
    if (!modulation_->isSliderDown())
        modulation_->setValue(known(MessageType::Cc, cc::kModulation.value()));
}

/// A key is named after the note that it plays. Of a range with one name, only the first is.
void KeyboardPanel::showKeyNames() {
    const midi::KeyNames byNote = program_->keyNames();
    midi::KeyNames byKey;
    for (auto entry = byNote.cbegin(); entry != byNote.cend(); ++entry) {
        if (entry.value() != byNote.value(entry.key() - 1))
            byKey.insert(entry.key() - settings_.transposition, entry.value());
    }
    piano_->setKeyNames(byKey);
}

void KeyboardPanel::showLabels() {
    Piano::Labels labels;
    for (int number = 0; number < kNoteCount; ++number) {
        const Note note(number);
        if (settings_.labels == PianoLabels::Notes && number % 12 != 0)
            labels.at(number) = midi::noteName(Note(60 + number % 12)).chopped(1);
        else if (number % 12 == 0)
            labels.at(number) = midi::noteName(note, middleC_);
    }
    if (settings_.labels == PianoLabels::ComputerKeys) {
        // Where two keys play one note, the one in the upper row is shown.
        const KeyLabels printed = layoutLabels();
        const KeyMap played = computerKeys_->playedKeys();
        for (auto key = played.rbegin(); key != played.rend(); ++key)
            labels.at(key->second.value()) = printed.at(key->first).front();
    }
    piano_->setLabels(labels);
}

void KeyboardPanel::connectSession(session::Session& session) {
    using session::Session;
    const auto showDevice = [this, &session] {
        std::vector<PatchPicker::Target> targets;
        for (const ports::PortSpec& port : session.pianoOutputsWithDevices())
            targets.push_back({port.toString(), session.devices().on(port)});
        program_->setTargets(targets);
    };
    connect(program_, &PatchPicker::targetChanged, this, &KeyboardPanel::showKeyNames);
    connect(&keyboard_, &engine::Keyboard::channelChanged, this, showDevice);
    connect(&session, &Session::setupChanged, this, showDevice);
    connect(&session.devices(), &session::PortDevices::changed, this, showDevice);
    showDevice();
    connect(&session, &Session::eventsLogged, this,
            [this](const session::Events& events) { incoming_.observe(events); });
    connect(&session, &Session::updateEnded, this, [this, &session] {
        incoming_.keepOnly(session.ports());
        showLitKeys();
    });
    connect(&session, &Session::aboutToPanic, this, [this] {
        incoming_.clear();
        showLitKeys();
    });
    connect(&controlState_, &engine::ControlState::heldNotesChanged, this,
            &KeyboardPanel::showLitKeys);
}

void KeyboardPanel::setNotation(const midi::Notation& notation) {
    program_->setNotation(notation);
    middleC_ = notation.middleC;
    showLabels();
}

void KeyboardPanel::showSongNotes(const std::vector<std::pair<Channel, Note>>& notes) {
    songNotes_ = notes;
    showLitKeys();
}

void KeyboardPanel::showLitKeys() {
    LitKeys keys = incoming_.litKeys();
    for (const auto& [channel, note] : songNotes_)
        keys.at(note.value()) = keys.at(note.value()).value_or(channel);
    for (const auto& [channel, note] : controlState_.heldNotes())
        keys.at(note.value()) = channel;
    for (const auto& [channel, note] : keyboard_.heldNotes()) {
        if (const int key = note.value() - settings_.transposition; Note::holds(key))
            keys.at(key) = channel;
    }
    piano_->setLitKeys(keys);
    QStringList names;
    for (int number = 0; number < kNoteCount; ++number) {
        if (keys.at(number))
            names += midi::noteName(Note(number), middleC_);
    }
    setAccessibleValue(*piano_, names.isEmpty() ? tr("No key is down") : names.join(u' '));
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
