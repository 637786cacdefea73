#pragma once

#include "document.h"
#include "engine/sources/control_state.h"
#include "ui/look/parts.h"

namespace fivepin::ui {

/// Stores the values of all controls in the mapping, and sends them again.
class SnapshotMenu final : public MenuButton {
    Q_OBJECT

public:
    SnapshotMenu(MappingDocument& document, engine::ControlState& controlState);

    /// Replaces one of the same name.
    void store(const QString& name);

private:
    void fill();
    void askForName();
    void remove(const QString& name);

    MappingDocument& document_;
    engine::ControlState& controlState_;
};

} // namespace fivepin::ui
