#pragma once

#include "engine/performer.h"
#include "fader.h"
#include "knob.h"
#include "ui/look/parts.h"
#include "ui/settings.h"

class QLayout;

namespace fivepin::ui {

/// Eight encoders, eight faders and eight pads.
class SurfacePanel final : public Panel {
    Q_OBJECT

public:
    SurfacePanel(engine::Performer& performer, EncoderMode mode);

    EncoderMode encoderMode() const { return mode_; }

signals:
    void settingsChanged();

private:
    struct FaderSlot {
        Fader* fader;
        Controller controller;
        Value7 initial; ///< What a General MIDI synth starts with.
    };
    struct KnobSlot {
        Knob* knob;
        Controller controller;
    };

    QLayout* makeKnobs();
    QLayout* makeFaders();
    QLayout* makePads();
    QWidget* makeModeButton();
    void turn(const KnobSlot& slot, int steps);
    Value7 absoluteValue(const KnobSlot& slot) const;
    void showValues();

    engine::Performer& performer_;
    EncoderMode mode_;
    std::vector<FaderSlot> faders_;
    std::vector<KnobSlot> knobs_;
};

} // namespace fivepin::ui
