#include "top_bar.h"

#include "ui/look/glyphs.h"
#include "ui/ports/port_dialog.h"

#include <QActionGroup>
#include <QBoxLayout>

namespace fivepin::ui {
namespace {

using ports::PortSpec;

bool uses(const std::vector<PortSpec>& specs, const PortSpec& spec) {
    return std::ranges::find(specs, spec) != specs.end();
}

void setUsed(std::vector<PortSpec>& specs, const PortSpec& spec, bool used) {
    if (!used)
        std::erase(specs, spec);
    else if (!uses(specs, spec))
        specs.push_back(spec);
}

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

TopBar::TopBar(CatalogWatcher& watcher, engine::Setup setup, ThemeChoice theme)
    : setup_(std::move(setup)), theme_(theme),
      inputs_(new PortPicker(midi::Direction::In, watcher)),
      outputs_(new PortPicker(midi::Direction::Out, watcher)) {
    thru_->setCheckable(true);
    thru_->setChecked(setup_.thru != engine::Thru::Off);
    demo_->setCheckable(true);
    demo_->setChecked(hasDemo());
    QPushButton* panicButton = makeButton(tr("Panic"), tr("Ends every note on every output (Esc)"));
    panicButton->setObjectName("panic");

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kTight, 0, 0, 0);
    layout->setSpacing(space::kNormal);
    layout->addWidget(new Logo);
    layout->addSpacing(space::kTight);
    for (QWidget* control : std::initializer_list<QWidget*>{inputs_, thru_, outputs_, demo_})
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

    connect(inputs_, &PortPicker::wanted, this, [this](const PortSpec& spec, bool wanted) {
        setUsed(setup_.inputs, spec, wanted);
        commit();
    });
    connect(outputs_, &PortPicker::wanted, this, [this](const PortSpec& spec, bool wanted) {
        setUsed(setup_.outputs, spec, wanted);
        commit();
    });
    connect(demo_, &QPushButton::clicked, this, [this](bool wanted) {
        setUsed(setup_.inputs, PortSpec::demo(), wanted);
        setUsed(setup_.outputs, PortSpec::demo(), wanted);
        commit();
    });
    connect(thru_, &QPushButton::clicked, this, [this](bool on) {
        setup_.thru = on ? engine::Thru::OtherPorts : engine::Thru::Off;
        emit thruChanged();
    });
    connect(panicButton, &QPushButton::clicked, this, &TopBar::panic);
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

void TopBar::showUpdate(const engine::EngineUpdate& latest) {
    inputs_->showUpdate(latest);
    outputs_->showUpdate(latest);
}

void TopBar::useDevice(const PortSpec& port) {
    setup_ = setup_.without(port.name);
    setup_.inputs.push_back(port);
    setup_.outputs.push_back(port);
    commit();
}

void TopBar::askForSerial(const QString& device) {
    auto* dialog = new PortDialog({PortSpec::Kind::Serial, device}, window());
    connect(dialog, &PortDialog::chosen, this, &TopBar::useDevice);
    dialog->show();
}

bool TopBar::hasDemo() const {
    return uses(setup_.inputs, PortSpec::demo()) || uses(setup_.outputs, PortSpec::demo());
}

void TopBar::commit() {
    demo_->setChecked(hasDemo());
    emit portsChanged();
}

} // namespace fivepin::ui
