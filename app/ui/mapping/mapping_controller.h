#pragma once

#include "editor.h"
#include "ui/surface/surface_panel.h"

namespace fivepin::ui {

/// Joins the mapping in use to its surface, its editor and the session. The window places the two
/// panels, and deletes them before this.
class MappingController final : public QObject {
    Q_OBJECT

public:
    MappingController(session::Session& session, const QString& draftFolder,
                      mapping::Encoding encoders);

    MappingDocument& document() { return document_; }
    SurfacePanel& surface() const { return *surface_; }
    MappingEditor& editor() const { return *editor_; }

    void closeEditor() { edit(std::nullopt); }
    void setMiddleC(midi::MiddleC middleC);
    /// For a message of the log. Each opens the editor.
    void addControlFor(const midi::Event& event);
    void addRuleFor(const midi::Event& event);

signals:
    void editingChanged(bool editing);
    void errorOccurred(const QString& text);

private:
    void edit(std::optional<MappingEditor::Page> page);
    void showMode();
    void followBoardsBank(const session::PortList& ports);
    std::optional<mapping::Guess> guessOrReportError(const midi::Event& event);

    engine::ControlState& controlState_;
    MappingDocument document_;
    QPushButton* learn_ =
        makeButton(tr("Learn"), tr("Give a control to your hardware (Ctrl+Shift+L)"));
    QPushButton* edit_ = makeButton(tr("Edit"), tr("Change the controls and rules (Ctrl+Shift+E)"));
    SurfacePanel* surface_;
    MappingEditor* editor_;
    bool editing_ = false;
    int boardsBank_ = 0;
};

} // namespace fivepin::ui
