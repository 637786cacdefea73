#pragma once

#include "controls_page.h"
#include "mapping/learner.h"
#include "session/session.h"

namespace fivepin::ui {

/// Finds out what a piece of hardware sends, and gives that to a control.
class LearnPage final : public QWidget {
    Q_OBJECT

public:
    LearnPage(const session::Session& session, MappingDocument& document, ControlsPage& controls);

    void setMiddleC(midi::MiddleC middleC) { middleC_ = middleC; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    enum class Use : std::uint8_t { Work, Copy, NewControl };

    /// It listens only while it is visible.
    void hear(const session::Events& events);
    void listen(const QString& done);
    void showGuess();
    void showControls();
    void use(Use use);

    const session::Session& session_;
    MappingDocument& document_;
    ControlsPage& controls_;
    mapping::Learner learner_;
    midi::MiddleC middleC_ = midi::MiddleC::C4;
    QString done_;
    Choice* control_ = new Choice(tr("Control to teach"));
    QLabel* verdict_ = makeNote({});
    QLabel* note_ = makeNote({});
    MessageForm* guess_ = new MessageForm(tr("Guess"), mapping::Role::From, {}, true);
    QList<QPushButton*> uses_;
};

} // namespace fivepin::ui
