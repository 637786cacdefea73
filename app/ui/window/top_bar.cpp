#include "top_bar.h"

#include "ui/look/glyphs.h"
#include "ui/ports/port_dialog.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QShortcut>

namespace fivepin::ui {
namespace {

using ports::PortSpec;

class Logo final : public QWidget {
public:
    Logo() { setFixedSize(22, 22); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintLogo(painter, rect());
    }
};

} // namespace

TopBar::TopBar(session::Session& session, CatalogWatcher& watcher, ThemeChoice theme)
    : session_(session), theme_(theme),
      inputs_(new PortPicker(session, midi::Direction::In, watcher)),
      outputs_(new PortPicker(session, midi::Direction::Out, watcher)) {
    for (QPushButton* button : {thru_, routing_, demo_})
        button->setCheckable(true);
    // A button's own shortcut acts after an animation, when the next key may have been typed
    // already.
    connect(new QShortcut(tr("Ctrl+Shift+R"), this), &QShortcut::activated, routing_,
            &QPushButton::click);
    QPushButton* panicButton = makeButton(tr("Panic"), tr("Ends every note on every output (Esc)"));
    panicButton->setObjectName("panic");

    QPushButton* device = makeButton(
        tr("Device"),
        tr("Say which instrument is on a port, for its names, patches and panel (Ctrl+D)"));
    connect(device, &QPushButton::clicked, this, &TopBar::deviceWanted);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kTight, 0, 0, 0);
    layout->setSpacing(6);
    layout->addWidget(new Logo);
    layout->addSpacing(space::kTight);
    for (QWidget* control :
         std::initializer_list<QWidget*>{inputs_, thru_, outputs_, device, routing_, demo_})
        layout->addWidget(control);
    layout->addStretch();
    layout->addWidget(files_);
    song_->setCheckable(true);
    song_->setFlat(true);
    connect(song_, &QPushButton::toggled, this, &TopBar::songBarWanted);
    layout->addWidget(song_);
    for (const auto& [text, signal] :
         {std::pair(tr("SysEx"), &TopBar::librarianWanted), {tr("Board"), &TopBar::boardWanted}}) {
        QPushButton* button = makeButton(text);
        button->setFlat(true);
        connect(button, &QPushButton::clicked, this, signal);
        layout->addWidget(button);
    }
    layout->addWidget(makeThemeButton());
    layout->addWidget(panicButton);

    connect(routing_, &QPushButton::clicked, this, &TopBar::routingWanted);
    connect(panicButton, &QPushButton::clicked, &session, &session::Session::panic);
    connectSession();
}

void TopBar::connectSession() {
    connect(demo_, &QPushButton::clicked, this, [this](bool wanted) {
        session_.changeSetup([wanted](engine::Setup& setup) {
            wanted ? setup.addInput(PortSpec::demo()) : setup.removeInput(PortSpec::demo());
            wanted ? setup.addOutput(PortSpec::demo()) : setup.removeOutput(PortSpec::demo());
        });
    });
    connect(thru_, &QPushButton::clicked, this, [this](bool on) {
        session_.changeSetup([on](engine::Setup& setup) { setup.thru = on; });
    });
    connect(&session_, &session::Session::setupChanged, this, &TopBar::showSetup);
    showSetup();
}

void TopBar::showSetup() {
    const engine::Setup& setup = session_.setup();
    thru_->setChecked(setup.thru);
    demo_->setChecked(std::ranges::count(setup.inputs, PortSpec::demo()) > 0 ||
                      std::ranges::count(setup.outputs, PortSpec::demo()) > 0);
}

QWidget* TopBar::makeThemeButton() {
    auto* button = new MenuButton(tr("Theme"));
    button->setFlat(true);
    auto* group = new QActionGroup(button);
    const auto offer = [&](ThemeChoice theme, const QString& name) {
        QAction* action = button->menu()->addAction(name, this, [this, theme] {
            theme_ = theme;
            emit themeChanged();
        });
        action->setCheckable(true);
        action->setChecked(theme == theme_);
        action->setActionGroup(group);
    };
    offer(ThemeChoice::System, tr("Like the desktop"));
    offer(ThemeChoice::Light, tr("Light"));
    offer(ThemeChoice::Dark, tr("Dark"));
    return button;
}

void TopBar::askForSerial(const QString& device) {
    auto* dialog = new PortDialog({PortSpec::Kind::Serial, device}, window());
    connect(dialog, &PortDialog::chosen, &session_, &session::Session::useDevice);
    dialog->show();
}

} // namespace fivepin::ui
