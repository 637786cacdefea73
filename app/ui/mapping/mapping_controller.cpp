#include "mapping_controller.h"

#include "mapping_menu.h"
#include "snapshot_menu.h"

namespace fivepin::ui {

MappingController::MappingController(session::Session& session, const QString& draftFolder,
                                     mapping::Encoding encoders)
    : controlState_(session.controls()), document_(draftFolder, encoders) {
    using Page = MappingEditor::Page;
    auto* menu = new MappingMenu(document_);
    surface_ = new SurfacePanel(controlState_, {menu},
                                {new SnapshotMenu(document_, controlState_), learn_, edit_});
    // Before the editor connects, so that the surface has a control by the time it is chosen.
    connect(&document_, &MappingDocument::changed, this,
            [this] { controlState_.setMapping(document_.mapping()); });
    editor_ = new MappingEditor(session, document_);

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
    connect(&session, &session::Session::portsChanged, this, &MappingController::followBoardsBank);
    connect(&document_, &MappingDocument::errorOccurred, this, &MappingController::errorOccurred);
}

void MappingController::followBoardsBank(const session::PortList& ports) {
    const auto port = std::ranges::find_if(
        ports, [](const engine::PortStatus& one) { return one.board.has_value(); });
    const int bank = port == ports.end() ? 0 : port->board.value_or(ports::BoardStatus()).bank;
    if (std::exchange(boardsBank_, bank) == bank || editing_)
        return;
    if (const QStringList banks = wiredBanks(controlState_.mapping()); bank < banks.size())
        controlState_.setBank(banks[bank]);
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

} // namespace fivepin::ui
