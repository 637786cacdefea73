#pragma once

#include "transport.h"
#include "ui/look/parts.h"

#include <QTreeWidget>

namespace fivepin::ui {

/// Opens a table of the song's tracks, to mute and solo them.
class TrackMenu final : public MenuButton {
    Q_OBJECT

public:
    explicit TrackMenu(Transport& transport);

private:
    enum Heading : std::uint8_t { Name, Channels, Mute, Solo };

    void fill();
    void showNames();
    void apply();

    Transport& transport_;
    QTreeWidget* table_ = new QTreeWidget;
};

} // namespace fivepin::ui
