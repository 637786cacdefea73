#pragma once

#include "learn_page.h"
#include "rules_page.h"
#include "wiring_page.h"

class QLineEdit;
class QStackedWidget;
class QTabBar;

namespace fivepin::ui {

/// Edits the mapping. It takes the monitor's place while it is open.
class MappingEditor final : public Panel {
    Q_OBJECT

public:
    enum class Page : std::uint8_t { Controls, Rules, Learn, Pins };

    MappingEditor(session::Session& session, MappingDocument& document);

    Page page() const;
    void showPage(Page page);
    ControlsPage& controls() const { return *controls_; }
    RulesPage& rules() const { return *rules_; }
    void setMiddleC(midi::MiddleC middleC);

signals:
    void pageChanged();
    void saveWanted();
    void done();

private:
    ControlsPage* controls_;
    RulesPage* rules_;
    LearnPage* learn_;
    WiringPage* wiring_;
    QTabBar* tabs_;
    QStackedWidget* pages_;
};

} // namespace fivepin::ui
