#pragma once

#include "control_section.h"
#include "flash_section.h"

namespace fivepin::ui {

/// The Board window.
class BoardPanel final : public QWidget {
    Q_OBJECT

public:
    BoardPanel(session::Session& session, CatalogWatcher& watcher, QWidget* parent);

    /// Comes to the front, ready to flash `device` if one is given.
    void present(const QString& device = {});
    FlashSection& flashing() const { return *flash_; }

private:
    ControlSection* control_;
    FlashSection* flash_;
};

} // namespace fivepin::ui
