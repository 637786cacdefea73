#pragma once

#include "receive_section.h"
#include "send_section.h"

namespace fivepin::ui {

/// The SysEx window.
class Librarian final : public QWidget {
    Q_OBJECT

public:
    Librarian(session::Session& session, QWidget* parent);

    SendSection& sending() const { return *send_; }
    ReceiveSection& receiving() const { return *receive_; }
    void present();

private:
    ReceiveSection* receive_;
    SendSection* send_;
};

} // namespace fivepin::ui
