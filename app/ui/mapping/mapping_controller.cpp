#include "mapping_controller.h"

#include "mapping_menu.h"
#include "snapshot_menu.h"

namespace fivepin::ui {

MappingController::MappingController(engine::Engine& engine, engine::ControlState& controlState,
                                     const QString& draftFolder, mapping::Encoding encoders)
    : engine_(engine), controlState_(controlState), document_(draftFolder, encoders) {
    using Page = MappingEditor::Page;
    auto* menu = new MappingMenu(document_);
    surface_ = new SurfacePanel(controlState, {menu},
                                {new SnapshotMenu(document_, controlState), learn_, edit_});
    // Before the editor connects, so that the surface has a control by the time it is chosen.
    connect(&document_, &MappingDocument::changed, this, [this] {
        surface_->setMapping(document_.mapping());
        sendRules();
    });
    editor_ = new MappingEditor(engine, document_);

    for (QPushButton* button : {learn_, edit_}) {
        button->setCheckable(true);
        button->setProperty("small", true);
        const Page page = button == learn_ ? Page::Learn : Page::Controls;
        button->setShortcut(button == learn_ ? tr("Ctrl+Shift+L") : tr("Ctrl+Shift+E"));
        connect(button, &QPushButton::clicked, this,
                [this, page](bool on) { edit(on ? std::optional(page) : std::nullopt); });
    }
    ControlsPage* controls = &editor_->controls();
    connect(editor_, &MappingEditor::done, this, [this] { edit(std::nullopt); });
    connect(editor_, &MappingEditor::saveWanted, menu, &MappingMenu::save);
    connect(editor_, &MappingEditor::pageChanged, this, &MappingController::showMode);
    connect(controls, &ControlsPage::chosenChanged, this, &MappingController::showMode);
    connect(surface_, &SurfacePanel::picked, controls, &ControlsPage::choose);
    connect(surface_, &SurfacePanel::dragged, controls, &ControlsPage::move);
    connect(surface_, &SurfacePanel::bankChanged, this, &MappingController::sendRules);
    connect(&controlState, &engine::ControlState::channelChanged, this,
            &MappingController::sendRules);
    connect(&controlState, &engine::ControlState::played, this,
            [this](const std::vector<midi::Event>& messages) { engine_.send(messages); });
    connect(&document_, &MappingDocument::errorOccurred, this, &MappingController::errorOccurred);
}

void MappingController::showUpdate(const engine::EngineUpdate& latest) {
    controlState_.follow(latest.activity.levels);
    controlState_.followPickup(latest.activity);
    editor_->showUpdate(latest);
    const auto port = std::ranges::find_if(
        latest.ports, [](const engine::PortStatus& one) { return one.board.has_value(); });
    const int bank =
        port == latest.ports.end() ? 0 : port->board.value_or(ports::BoardStatus()).bank;
    if (std::exchange(boardsBank_, bank) == bank || editing_)
        return;
    if (const QStringList banks = wiredBanks(controlState_.mapping()); bank < banks.size())
        surface_->showBank(banks[bank]);
}

void MappingController::setMiddleC(midi::MiddleC middleC) {
    surface_->setMiddleC(middleC);
    editor_->setMiddleC(middleC);
}

void MappingController::addControlFor(const midi::Event& event) {
    const std::optional<mapping::Guess> guess = guessOrReportError(event);
    if (guess && guess->spec.type > mapping::MessageType::SysEx) {
        emit errorOccurred(tr("A control cannot send that message, but a rule can filter it."));
    } else if (guess) {
        edit(MappingEditor::Page::Controls);
        editor_->controls().add({.kind = guess->kind, .axes = {{guess->spec}}});
    }
}

void MappingController::addRuleFor(const midi::Event& event) {
    if (std::optional<mapping::Guess> guess = guessOrReportError(event)) {
        guess->spec.bank.reset();
        edit(MappingEditor::Page::Rules);
        editor_->rules().add({{guess->spec}});
    }
}

std::optional<mapping::Guess> MappingController::guessOrReportError(const midi::Event& event) {
    std::optional<mapping::Guess> guess = mapping::Learner::guessFrom(event);
    if (!guess)
        emit errorOccurred(
            tr("That row cannot be mapped. Choose a channel or transport message, or a "
               "SysEx of at most %1 bytes.")
                .arg(mapping::SysExTemplate::kMostBytes));
    return guess;
}

void MappingController::edit(std::optional<MappingEditor::Page> page) {
    editing_ = page.has_value();
    emit editingChanged(editing_);
    if (page)
        editor_->showPage(*page);
    showMode();
}

void MappingController::showMode() {
    const MappingEditor::Page page = editor_->page();
    learn_->setChecked(editing_ && page == MappingEditor::Page::Learn);
    edit_->setChecked(editing_ && page != MappingEditor::Page::Learn);
    surface_->setPicking(editing_ && page != MappingEditor::Page::Rules);
    surface_->setChosen(editor_->controls().chosen());
}

void MappingController::sendRules() {
    engine_.setRules(
        mapping::RuleSet::of(controlState_.mapping(), surface_->bank(), controlState_.channel()));
}

} // namespace fivepin::ui
