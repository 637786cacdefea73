#pragma once

#include "gestures.h"
#include "support/bytes.h"
#include "support/suite.h"
#include "ui/log/log_model.h"
#include "ui/ports/port_picker.h"
#include "ui/window/main_window.h"

#include <QLabel>
#include <QTableView>

namespace fivepin::test {

/// The whole window on the real engine. Without `stored`, it has the settings that the last one
/// left.
struct App {
    explicit App(const QByteArray& stored = {})
        : settings(stored.isEmpty() ? scratchFile("settings.json")
                                    : scratchFile("settings.json", json(stored))),
          window(engine, watcher, settings, settings.settings().setup) {
        window.resize(1280, 720);
        std::ignore = showActive(window);
    }

    ui::PortPicker* picker(const char* name) const { return named<ui::PortPicker>(window, name); }
    void click(const char* name) const {
        QTest::mouseClick(named<QPushButton>(window, name), Qt::LeftButton);
    }
    void key(QTest::KeyAction action, Qt::Key key, Qt::KeyboardModifier modifier = {}) const {
        QTest::keyEvent(action, window.windowHandle(), key, modifier);
    }
    QTableView* view() const { return window.findChild<QTableView*>(); }
    /// "PORT<BYTES" for each row that came in, and "PORT>BYTES" for each that went out.
    QStringList rows() const {
        const auto* log = window.findChild<ui::LogModel*>();
        QStringList rows;
        for (int row = 0; row < log->rowCount(); ++row) {
            rows += log->index(row, ui::LogModel::Port).data().toString() +
                    (log->eventAt(row).direction == midi::Direction::In ? u'<' : u'>') +
                    log->index(row, ui::LogModel::Hex).data().toString();
        }
        return rows;
    }
    bool shows(const QString& text) const {
        return std::ranges::any_of(window.findChildren<QLabel*>(), [&](const QLabel* label) {
            return label->isVisible() && label->text().contains(text);
        });
    }

    ui::SettingsFile settings;
    engine::Engine engine;
    ui::CatalogWatcher watcher;
    ui::MainWindow window;
};

} // namespace fivepin::test
