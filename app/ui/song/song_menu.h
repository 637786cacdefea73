#pragma once

#include "takes.h"
#include "transport.h"
#include "ui/look/parts.h"

namespace fivepin::ui {

/// Names the song that is open, and opens and saves songs.
class SongMenu final : public MenuButton {
    Q_OBJECT

public:
    SongMenu(Transport& transport, Takes& takes);

private:
    void fill();
    void addSources(QMenu& menu);

    Transport& transport_;
    Takes& takes_;
};

} // namespace fivepin::ui
