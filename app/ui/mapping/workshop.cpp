#include "workshop.h"

#include "mapping_menu.h"
#include "snapshot_menu.h"

namespace fivepin::ui {

Workshop::Workshop(engine::Engine& engine, engine::Desk& desk, const QString& draftFolder,
                   mapping::Encoding encoders)
    : engine_(engine), desk_(desk), document_(draftFolder, encoders) {
    using Page = MappingEditor::Page;
    auto* menu = new MappingMenu(document_);
    surface_ = new SurfacePanel(desk, {menu}, {new SnapshotMenu(document_, desk), learn_, edit_});
    // Before the editor connects, so that the surface has a control by the time it is chosen.
    connect(&document_, &MappingDocument::changed, this, [this] {
        surface_->setMapping(document_.mapping());
        sendPatch();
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
    connect(editor_, &MappingEditor::pageChanged, this, &Workshop::showMode);
    connect(controls, &ControlsPage::chosenChanged, this, &Workshop::showMode);
    connect(surface_, &SurfacePanel::picked, controls, &ControlsPage::choose);
    connect(surface_, &SurfacePanel::dragged, controls, &ControlsPage::move);
    connect(surface_, &SurfacePanel::bankChanged, this, &Workshop::sendPatch);
    connect(&desk, &engine::Desk::channelChanged, this, &Workshop::sendPatch);
    connect(&desk, &engine::Desk::played, this,
            [this](const std::vector<midi::Event>& messages) { engine_.send(messages); });
    connect(&document_, &MappingDocument::complained, this, &Workshop::complained);
}

void Workshop::showNews(const engine::News& news) {
    desk_.follow(news.activity.levels);
    desk_.followPickup(news.activity);
    editor_->showNews(news);
    const auto port = std::ranges::find_if(
        news.ports, [](const engine::PortStatus& one) { return one.board.has_value(); });
    const int bank = port == news.ports.end() ? 0 : port->board.value_or(ports::BoardStatus()).bank;
    if (std::exchange(boardsBank_, bank) == bank || editing_)
        return;
    if (const QStringList banks = wiredBanks(desk_.mapping()); bank < banks.size())
        surface_->showBank(banks[bank]);
}

void Workshop::setMiddleC(midi::MiddleC middleC) {
    surface_->setMiddleC(middleC);
    editor_->setMiddleC(middleC);
}

void Workshop::addControlFor(const midi::Event& event) {
    const std::optional<mapping::Guess> guess = guessOrComplain(event);
    if (guess && guess->signal.type > mapping::SignalType::SysEx) {
        emit complained(tr("A control cannot send that message, but a rule can filter it."));
    } else if (guess) {
        edit(MappingEditor::Page::Controls);
        editor_->controls().add({.kind = guess->kind, .axes = {{guess->signal}}});
    }
}

void Workshop::addRuleFor(const midi::Event& event) {
    if (std::optional<mapping::Guess> guess = guessOrComplain(event)) {
        guess->signal.bank.reset();
        edit(MappingEditor::Page::Rules);
        editor_->rules().add({{guess->signal}});
    }
}

std::optional<mapping::Guess> Workshop::guessOrComplain(const midi::Event& event) {
    std::optional<mapping::Guess> guess = mapping::Learner::guessFrom(event);
    if (!guess)
        emit complained(tr("That row cannot be mapped. Choose a channel or transport message, or a "
                           "SysEx of at most %1 bytes.")
                            .arg(mapping::SysExTemplate::kMostBytes));
    return guess;
}

void Workshop::edit(std::optional<MappingEditor::Page> page) {
    editing_ = page.has_value();
    emit editingChanged(editing_);
    if (page)
        editor_->showPage(*page);
    showMode();
}

void Workshop::showMode() {
    const MappingEditor::Page page = editor_->page();
    learn_->setChecked(editing_ && page == MappingEditor::Page::Learn);
    edit_->setChecked(editing_ && page != MappingEditor::Page::Learn);
    surface_->setPicking(editing_ && page != MappingEditor::Page::Rules);
    surface_->setChosen(editor_->controls().chosen());
}

void Workshop::sendPatch() {
    engine_.setPatch(mapping::Patch::of(desk_.mapping(), surface_->bank(), desk_.channel()));
}

} // namespace fivepin::ui
