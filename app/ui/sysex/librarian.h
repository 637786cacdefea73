#pragma once

#include "receive_section.h"
#include "send_section.h"

namespace fivepin::ui {

/// The SysEx window.
class Librarian final : public QWidget {
    Q_OBJECT

public:
    Librarian(engine::Engine& engine, QWidget* parent);

    SendSection& sending() const { return *send_; }
    ReceiveSection& receiving() const { return *receive_; }
    void showUpdate(const engine::EngineUpdate& latest);
    void present();

private:
    ReceiveSection* receive_ = new ReceiveSection;
    SendSection* send_;
};

} // namespace fivepin::ui
