#pragma once

#include "session/session.h"
#include "ui/look/parts.h"

namespace fivepin::ui {

/// Names the song that is open, and opens and saves songs.
class SongMenu final : public MenuButton {
    Q_OBJECT

public:
    explicit SongMenu(session::Session& session);

private:
    void fill();
    void addTakes(QMenu& menu);
    void addSources(QMenu& menu);

    session::Session& session_;
    session::Transport& transport_;
};

} // namespace fivepin::ui
