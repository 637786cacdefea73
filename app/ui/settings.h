#pragma once

#include "engine/routing/setup.h"
#include "keyboard/keyboard_settings.h"
#include "look/theme.h"
#include "mapping/message_spec.h"
#include "monitor/monitor_settings.h"

#include <QJsonObject>
#include <QStringList>

namespace fivepin::ui {

/// What the window remembers. The defaults are those of a first start.
struct Settings {
    engine::Setup setup = engine::Setup::connectingAll({}, {ports::PortSpec::synth()});
    KeyboardSettings keyboard;
    mapping::Encoding encoderMode = Relative::TwosComplement; ///< Of the Starter preset.
    ThemeChoice theme = ThemeChoice::System;
    QByteArray geometry; ///< As QWidget saves it.
    QByteArray panels;   ///< As QSplitter saves it.
    MonitorSettings monitor{};
    QString mapping = "preset:starter"; ///< Or a file; empty for a mapping with nothing in it.
    QStringList recentFiles{};
    bool panelFills = false; ///< The controls take the monitor's place.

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
