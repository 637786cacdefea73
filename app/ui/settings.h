#pragma once

#include "engine/setup.h"
#include "keyboard/piano_layout.h"
#include "look/theme.h"
#include "monitor/monitor_settings.h"

#include <fivepin/relative.h>

#include <QJsonObject>
#include <QStringList>

namespace fivepin::ui {

struct KeyboardSettings {
    static constexpr int kMaxOctave = 4;

    Channel channel;
    int octave = 0;
    Value7 velocity{100};
    PianoSize size = PianoSize::Keys88;

    bool operator==(const KeyboardSettings& other) const = default;
};

/// Without a relative encoding, the encoders send absolute values.
using EncoderMode = std::optional<Relative>;

/// What the window remembers. The defaults are those of a first start.
struct Settings {
    engine::Setup setup{{}, {ports::PortSpec::synth()}, engine::Thru::OtherPorts};
    KeyboardSettings keyboard;
    EncoderMode encoderMode = Relative::TwosComplement;
    ThemeChoice theme = ThemeChoice::System;
    QByteArray geometry; ///< As QWidget saves it.
    QByteArray panels;   ///< As QSplitter saves it.
    MonitorSettings monitor{};

    bool operator==(const Settings& other) const = default;
};

/// The version that toJson() writes. docs/settings.md describes the format.
constexpr int kSettingsVersion = 1;

/// A value that cannot be used keeps its default and adds a sentence to `mistakes`.
Settings settingsFromJson(const QJsonObject& json, QStringList& mistakes);
/// Writes over `base`, so that fields that this version does not know are kept.
QJsonObject toJson(const Settings& settings, QJsonObject base);
/// The version that a file states, or ours if it states none.
int settingsVersionOf(const QJsonObject& json);

} // namespace fivepin::ui
