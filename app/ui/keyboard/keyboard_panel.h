#pragma once

#include "computer_keys.h"
#include "piano.h"
#include "ui/look/parts.h"
#include "ui/look/stepper.h"
#include "ui/settings.h"
#include "wheel.h"

namespace fivepin::ui {

/// The piano with its wheels and the row of settings above it.
class KeyboardPanel final : public Panel {
    Q_OBJECT

public:
    KeyboardPanel(engine::Performer& performer, const KeyboardSettings& settings);

    KeyboardSettings settings() const;
    /// Lights the notes that have come in.
    void setNotation(const midi::Notation& notation);
    void showNews(const engine::News& news);
    void clearIncoming();

signals:
    void settingsChanged();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void arrange();
    void connectControls();
    void applySettings();
    void showChannel();
    void showLitKeys();

    engine::Performer& performer_;
    IncomingNotes incoming_;
    ComputerKeys* computerKeys_;
    Piano* piano_ = new Piano;
    Wheel* bend_ = new Wheel(Wheel::Kind::Pitch, tr("Bend"));
    Wheel* modulation_ = new Wheel(Wheel::Kind::Modulation, tr("Mod"));
    Stepper* channel_ = new Stepper(tr("Channel"), 1, kChannelCount);
    Choice* program_ = new Choice(tr("Program"));
    Stepper* octave_ =
        new Stepper(tr("Octave"), -KeyboardSettings::kMaxOctave, KeyboardSettings::kMaxOctave);
    Stepper* velocity_ = new Stepper(tr("Velocity"), 1, 127);
    QPushButton* sustain_ =
        makeButton(tr("Sustain"), tr("The sustain pedal. Space holds it down."));
    Choice* size_ = new Choice(tr("Piano size"));
};

} // namespace fivepin::ui
