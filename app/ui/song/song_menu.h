#pragma once

#include "deck.h"
#include "takes.h"
#include "ui/look/parts.h"

namespace fivepin::ui {

/// Names the song that is open, and opens and saves songs.
class SongMenu final : public MenuButton {
    Q_OBJECT

public:
    SongMenu(Deck& deck, Takes& takes);

private:
    void fill();
    void addSources(QMenu& menu);

    Deck& deck_;
    Takes& takes_;
};

} // namespace fivepin::ui
