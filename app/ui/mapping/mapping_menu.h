#pragma once

#include "document.h"
#include "ui/look/parts.h"

namespace fivepin::ui {

/// Names the mapping in use, and opens and saves others.
class MappingMenu final : public MenuButton {
    Q_OBJECT

public:
    explicit MappingMenu(MappingDocument& document);

    /// Asks for a file if it has none yet.
    void save();

private:
    void saveAs();
    void fillUnsaved(QMenu& menu);
    void showTitle();

    MappingDocument& document_;
};

} // namespace fivepin::ui
