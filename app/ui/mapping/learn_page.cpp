#include "learn_page.h"

#include "ui/look/theme.h"

#include <QBoxLayout>

namespace fivepin::ui {
namespace {

using mapping::ControlKind;

QString verdictOn(const mapping::Guess& guess, midi::MiddleC middleC) {
    const QString what = mapping::describe(guess.spec, middleC);
    if (guess.kind == ControlKind::Encoder)
        return (guess.isSure
                    ? Text::tr("An endless encoder: %1.")
                    : Text::tr("An endless encoder, perhaps %1. Turn it the other way too."))
            .arg(what);
    return (guess.kind == ControlKind::Fader ? Text::tr("A fader, knob or wheel: %1.")
            : guess.kind == ControlKind::Pad ? Text::tr("A key or pad: %1.")
                                             : Text::tr("A button: %1."))
        .arg(what);
}

/// A pattern that matches many messages cannot serve as the one to send.
mapping::MessageSpec asSend(const mapping::MessageSpec& heard) {
    mapping::MessageSpec send = heard;
    send.port.clear();
    send.low = send.high = std::nullopt;
    return send;
}

QLayout* learnColumn(const QString& caption, const QList<QWidget*>& widgets) {
    auto* column = new QVBoxLayout;
    column->setSpacing(space::kNormal);
    column->addWidget(makeCaption(caption));
    for (QWidget* widget : widgets)
        column->addWidget(widget);
    column->addStretch();
    return column;
}

} // namespace

LearnPage::LearnPage(const session::Session& session, MappingDocument& document,
                     ControlsPage& controls)
    : session_(session), document_(document), controls_(controls) {
    setAccessibleName(tr("Learn"));
    control_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    verdict_->setFont(textFont(14));
    const auto offer = [this](Use how, const QString& text, const QString& tip) {
        QPushButton* button = makeButton(text, tip);
        connect(button, &QPushButton::clicked, this, [this, how] { use(how); });
        uses_ += button;
        return button;
    };
    QSizePolicy kept = guess_->sizePolicy();
    kept.setRetainSizeWhenHidden(true);
    guess_->setSizePolicy(kept);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kNormal, space::kNormal, space::kNormal, 0);
    layout->setSpacing(space::kSection);
    layout->addLayout(learnColumn(tr("1. Pick a control"),
                                  {control_, makeNote(tr("Or click one on the surface below."))}),
                      3);
    layout->addLayout(learnColumn(tr("2. Move the hardware"), {verdict_, note_}), 4);
    layout->addWidget(guess_, 4);
    layout->addLayout(
        learnColumn(tr("3. Use it"),
                    {offer(Use::Work, tr("Let it work the control"),
                           tr("The hardware moves the control, which sends what it did before.")),
                     offer(Use::Copy, tr("Make the control send this"),
                           tr("The control sends the same as the hardware, and follows it.")),
                     offer(Use::NewControl, tr("Add a control like it"), {})}),
        3);

    connect(control_, &Choice::activated, &controls, &ControlsPage::choose);
    connect(&controls, &ControlsPage::chosenChanged, this, &LearnPage::showControls);
    connect(&session, &session::Session::eventsLogged, this, &LearnPage::hear);
    connect(&session, &session::Session::setupChanged, this, &LearnPage::showGuess);
}

void LearnPage::hear(const session::Events& events) {
    if (!isVisible())
        return;
    bool changed = false;
    for (const midi::Event& event : events)
        changed = learner_.hear(event) || changed;
    if (changed)
        showGuess();
}

void LearnPage::showEvent(QShowEvent* event) {
    if (!event->spontaneous())
        listen({});
}

void LearnPage::listen(const QString& done) {
    learner_ = {};
    done_ = done;
    showGuess();
}

void LearnPage::showGuess() {
    const std::optional<mapping::Guess>& guess = learner_.guess();
    if (guess)
        guess_->showSpec(toJson(guess->spec));
    guess_->setVisible(guess.has_value());
    verdict_->setText(guess ? verdictOn(*guess, middleC_)
                      : !session_.setup().inputs.empty()
                          ? tr("Listening. Move a fader, turn an encoder both ways, or "
                               "press a button and let it go.")
                          : tr("Choose your hardware under In first."));
    setNote(*note_,
            guess && done_.isEmpty() ? tr("If that is wrong, correct the guess or move it again.")
                                     : done_,
            false);
    showControls();
}

void LearnPage::showControls() {
    control_->clear();
    for (const mapping::Control& control : document_.mapping().controls)
        control_->addItem(titleOf(control, middleC_) +
                          (control.bank.isEmpty() ? "" : " (" + printable(control.bank) + u')'));
    const std::optional<std::size_t> chosen = controls_.chosen();
    control_->setCurrentIndex(chosen ? static_cast<int>(*chosen) : -1);
    for (QPushButton* button : uses_)
        button->setEnabled(learner_.guess() && (chosen || button == uses_.back()));
}

void LearnPage::use(Use use) {
    const ControlKind kind = learner_.guess().value_or(mapping::Guess()).kind;
    mapping::MessageSpec heard;
    try {
        QStringList unknown;
        heard = readMessageSpec({guess_->spec(middleC_), {}, unknown}, mapping::Role::From);
    } catch (const Error& error) {
        setNote(*note_, error.text(), true);
        return;
    }
    const ControlKind fitting = heard.relative() ? ControlKind::Encoder : kind;
    if (use == Use::NewControl) {
        controls_.add({.kind = fitting, .axes = {{asSend(heard)}}});
        listen(tr("Added."));
        return;
    }

    mapping::Mapping changed = document_.mapping();
    mapping::Control& control = changed.controls.at(controls_.chosen().value_or(0));
    // An XY pad takes its first hardware for across, and the next for up.
    mapping::Axis& axis = control.axes.front().input && !control.axes.back().input
                              ? control.axes.back()
                              : control.axes.front();
    if (use == Use::Work) {
        axis.input = heard;
        axis.pickup = fitting == ControlKind::Fader && !isPressed(control.kind);
    } else {
        axis = {.send = asSend(heard), .wiring = axis.wiring, .unknown = axis.unknown};
        const bool fits = isPressed(control.kind) == isPressed(fitting) &&
                          (fitting != ControlKind::Encoder || control.kind == fitting);
        if (!fits) {
            control.kind = fitting;
            control.axes.resize(1);
        }
    }
    const QString done = use == Use::Work && axis.pickup
                             ? tr("Learnt for %1, with pickup: the hardware takes over once it "
                                  "reaches the control's value. Pick the next control.")
                             : tr("Learnt for %1. Pick the next control.");
    if (document_.edit(tr("what was learnt"), changed))
        listen(done.arg(titleOf(control, middleC_)));
}

} // namespace fivepin::ui
