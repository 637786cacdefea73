#include "device_window.h"

#include "device_editor.h"
#include "devices/panel.h"
#include "ui/look/file_dialog.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QHeaderView>
#include <QShortcut>
#include <QTreeWidget>

namespace fivepin::ui {

DeviceWindow::DeviceWindow(session::Session& session, CatalogWatcher& watcher, QWidget* parent)
    : QDialog(parent), session_(session), watcher_(watcher),
      list_(new DeviceList(session.devices().library())), sections_(new QTreeWidget),
      importBar_(new ImportBar(session.devices().library())) {
    setWindowTitle(tr("Device"));
    arrange();
    connectParts();
    watcher.followWhileShown(*this);
    takeDroppedFiles(*this, [this](const QString& path) { import(path); });
    connect(new QShortcut(tr("Ctrl+W"), this), &QShortcut::activated, this, &QWidget::close);
    resize(900, 540);
}

void DeviceWindow::arrange() {
    port_->setFixedWidth(320);
    title_->setFont(textFont(17, QFont::DemiBold));
    title_->setAccessibleName(tr("Instrument"));
    portState_->setAccessibleName(tr("On this port"));
    sections_->setAccessibleName(tr("Sections"));
    sections_->setColumnCount(2);
    sections_->setHeaderLabels({tr("Sections for the panel"), tr("Controls")});
    sections_->setRootIsDecorated(false);
    sections_->setSelectionMode(QTreeWidget::NoSelection);
    sections_->header()->setStretchLastSection(false);
    sections_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    setMark(*use_, "inUse", true); // Enter presses it.
    tickAll_->setFlat(true);
    tickAll_->setProperty("small", true);

    auto* portRow = new QHBoxLayout;
    portRow->addWidget(makeLabel(tr("Port")));
    portRow->addWidget(port_);
    portRow->addWidget(identify_);
    portRow->addWidget(portState_, 1);
    portRow->addWidget(plain_);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(edit_);
    buttons->addStretch();
    buttons->addWidget(use_);
    buttons->addWidget(panel_);
    auto* details = new QVBoxLayout;
    details->addWidget(title_);
    auto* facts = new QHBoxLayout;
    facts->addWidget(facts_, 1);
    facts->addWidget(tickAll_, 0, Qt::AlignBottom);
    details->addLayout(facts);
    details->addWidget(sections_, 1);
    details->addLayout(buttons);
    auto* middle = new QHBoxLayout;
    middle->setSpacing(space::kWide);
    middle->addWidget(list_, 1);
    middle->addLayout(details, 1);

    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(space::kWide);
    layout->addLayout(portRow);
    layout->addLayout(middle, 1);
    layout->addWidget(importBar_);
    for (QBoxLayout* row : std::initializer_list<QBoxLayout*>{portRow, buttons, details})
        row->setSpacing(space::kNormal);
    for (QPushButton* button : findChildren<QPushButton*>())
        button->setAutoDefault(false);
}

void DeviceWindow::connectParts() {
    using session::Session;
    const auto whileShown = [this](auto refresh) {
        return [=, this] {
            if (isVisible())
                (this->*refresh)();
        };
    };
    connect(&watcher_, &CatalogWatcher::changed, this, whileShown(&DeviceWindow::fillPorts));
    connect(&session_, &Session::portsChanged, this, whileShown(&DeviceWindow::fillPorts));
    connect(&session_, &Session::setupChanged, this, whileShown(&DeviceWindow::showButtons));
    connect(&session_.devices(), &session::PortDevices::identified, this,
            whileShown(&DeviceWindow::showClues));
    connect(&session_.devices(), &session::PortDevices::changed, this,
            whileShown(&DeviceWindow::showClues));
    connect(port_, &Choice::activated, this, [this] {
        portWasPicked_ = true;
        showClues();
        list_->setFocus();
    });
    connect(list_, &DeviceList::currentChanged, this, &DeviceWindow::loadCurrent);
    connect(list_, &DeviceList::entered, use_, &QPushButton::click);
    connect(list_, &DeviceList::loaded, this, [this](const QStringList& warnings) {
        if (!warnings.isEmpty())
            importBar_->report(tr("Some files of the library cannot be read."), true, warnings);
    });
    connect(sections_, &QTreeWidget::itemChanged, this, &DeviceWindow::showButtons);
    connect(tickAll_, &QPushButton::clicked, this, [this] {
        const Qt::CheckState state = tickedSections().isEmpty() ? Qt::Checked : Qt::Unchecked;
        for (int row = 0; row < sections_->topLevelItemCount(); ++row)
            sections_->topLevelItem(row)->setCheckState(0, state);
    });
    connect(identify_, &QPushButton::clicked, this, &DeviceWindow::identify);
    connect(plain_, &QPushButton::clicked, this, [this] {
        session_.changeSetup([&](engine::Setup& setup) {
            for (const ports::PortSpec& spec : session_.devices().sameHardware(port()->spec))
                setup.setDevice(spec, {});
        });
    });
    connect(use_, &QPushButton::clicked, this, [this] {
        assign();
        hide();
    });
    connect(panel_, &QPushButton::clicked, this, &DeviceWindow::makePanel);
    connect(edit_, &QPushButton::clicked, this, [this] { edit(device_); });
    connect(importBar_, &ImportBar::newWanted, this, [this] { edit(nullptr); });
    connect(importBar_, &ImportBar::imported, this, &DeviceWindow::libraryChanged);
    connect(&files_, &session::FileWorker::failed, this,
            [this](const QString& error) { importBar_->report(error, true); });
}

void DeviceWindow::present() {
    if (!isVisible()) {
        list_->clearSearch();
        list_->reload();
    }
    show();
    fillPorts();
    showClues();
    raise();
    activateWindow();
    list_->setFocus();
}

void DeviceWindow::import(const QString& path) {
    present();
    importBar_->import(path);
}

void DeviceWindow::finishFileWork() {
    importBar_->finishFileWork();
    files_.finish();
}

/// Those in use come first, and of them the outputs. The built-in synth is General MIDI, so it
/// comes last.
void DeviceWindow::fillPorts() {
    std::vector<PortEntry> entries;
    const auto add = [&](const PortEntry& entry) {
        const auto known = std::ranges::find(entries, entry.spec, &PortEntry::spec);
        if (known == entries.end()) {
            entries.push_back(entry);
        } else {
            known->input = known->input || entry.input;
            known->output = known->output || entry.output;
        }
    };
    for (const engine::PortStatus& used : session_.ports())
        add({used.spec, used.name, used.input, used.output, true});
    for (const ports::AvailablePort& offered : watcher_.catalog().ports) {
        if (offered.spec.isExisting())
            add({offered.spec, offered.spec.label(), offered.input, offered.output, false});
    }
    std::ranges::stable_sort(entries, {}, [](const PortEntry& entry) {
        return std::tuple(entry.spec == ports::PortSpec::synth(), !entry.isUsed,
                          entry.name.contains(u"Midi Through"), !entry.output);
    });
    if (entries == ports_)
        return;
    const std::optional<ports::PortSpec> before =
        port() != nullptr ? std::optional(port()->spec) : std::nullopt;
    ports_ = entries;
    port_->clear();
    for (const PortEntry& entry : ports_) {
        port_->addItem(entry.isUsed ? printable(entry.name)
                                    : tr("%1 (not in use yet)").arg(printable(entry.name)));
        if (portWasPicked_ && entry.spec == before)
            port_->setCurrentIndex(port_->count() - 1);
    }
    port() != nullptr&& port()->spec == before ? showButtons() : showClues();
}

const DeviceWindow::PortEntry* DeviceWindow::port() const {
    const int index = port_->currentIndex();
    return index >= 0 && index < std::ssize(ports_) ? &ports_[index] : nullptr;
}

void DeviceWindow::showClues() {
    if (const PortEntry* entry = port()) {
        const session::Identity identity =
            session_.devices().identityOf(entry->spec).value_or(session::Identity());
        const midi::SharedDevice device = session_.devices().on(entry->spec);
        list_->setClues({entry->name, identity.manufacturer}, identity.code,
                        device ? device->name() : QString());
    }
    showButtons();
}

void DeviceWindow::loadCurrent() {
    const devices::Entry* entry = list_->current();
    const int request = ++lastRequest_;
    if (entry == nullptr || !device_ || device_->name() != entry->name) {
        device_.reset();
        showDevice();
    }
    if (entry == nullptr)
        return;
    // Typing passes many devices, and only the last is worth reading.
    QTimer::singleShot(std::chrono::milliseconds(30), this, [this, request, entry = *entry] {
        if (request != lastRequest_)
            return;
        files_.run([entry] { return devices::Library::load(entry).device; },
                   [this, request](const midi::SharedDevice& device) {
                       if (request == lastRequest_ &&
                           (!device_ || device_->description() != device->description())) {
                           device_ = device;
                           showDevice();
                       }
                   });
    });
}

void DeviceWindow::showDevice() {
    const devices::Entry* entry = list_->current();
    title_->setText(entry != nullptr ? entry->name : tr("Which instrument is on this port?"));
    QStringList files;
    for (const QString& path : entry != nullptr ? entry->files : QStringList())
        files += printable(QFileInfo(path).fileName());
    facts_->setText(entry == nullptr
                        ? tr("Type a part of its name. Then the monitor calls its controls by "
                             "name, the piano lists its patches, and you can have a panel for it.")
                    : files.isEmpty() ? tr("Built in: faders, V-Pots, buttons, LEDs, meters and "
                                           "displays, in both directions.")
                    : entry->isOwn    ? tr("%1, with your own changes").arg(entry->summary())
                                      : entry->summary());
    facts_->setToolTip(asToolTip(files.join(u'\n')));
    sections_->clear();
    for (const auto& [name, count] :
         device_ ? devices::sectionsOf(*device_) : std::vector<std::pair<QString, int>>()) {
        auto* item = new QTreeWidgetItem({name, QString::number(count)});
        item->setCheckState(0, Qt::Checked);
        sections_->addTopLevelItem(item);
    }
    if (device_ && sections_->topLevelItemCount() == 0)
        facts_->setText(tr("%1. Its files name no controls, so there is no panel for it. Add some "
                           "under Correct.")
                            .arg(facts_->text()));
    showButtons();
}

void DeviceWindow::showButtons() {
    const PortEntry* entry = port();
    const QString inUse = entry == nullptr ? QString() : session_.setup().deviceOn(entry->spec);
    const midi::SharedDevice onPort =
        entry == nullptr ? nullptr : session_.devices().on(entry->spec);
    const auto identity =
        entry == nullptr ? std::nullopt : session_.devices().identityOf(entry->spec);
    portState_->setText(
        entry == nullptr   ? tr("Choose an input or output first.")
        : onPort           ? tr("In use: %1").arg(onPort->name())
        : !inUse.isEmpty() ? tr("In use: %1, which cannot be read").arg(printable(inUse))
        : identity         ? tr("It replied: %1 (%2).")
                         .arg(identity->manufacturer.isEmpty() ? tr("an unknown maker")
                                                               : identity->manufacturer,
                              identity->code)
                   : QString());
    plain_->setVisible(onPort || !inUse.isEmpty());
    identify_->setEnabled(entry != nullptr && entry->output &&
                          entry->spec != ports::PortSpec::synth());
    edit_->setEnabled(device_ && device_->effect() == midi::Device::Effect::Full);
    use_->setEnabled(list_->current() != nullptr && entry != nullptr);
    panel_->setEnabled(device_ && !tickedSections().isEmpty());
    tickAll_->setText(tickedSections().isEmpty() ? tr("Tick all") : tr("Untick all"));
    tickAll_->setVisible(sections_->topLevelItemCount() > 1);
}

QStringList DeviceWindow::tickedSections() const {
    QStringList names;
    for (int row = 0; row < sections_->topLevelItemCount(); ++row) {
        if (const QTreeWidgetItem* item = sections_->topLevelItem(row);
            item->checkState(0) == Qt::Checked)
            names += item->text(0);
    }
    return names;
}

void DeviceWindow::usePort(engine::Setup& setup) const {
    const PortEntry& entry = *port();
    if (entry.input && !entry.isUsed)
        setup.addInput(entry.spec);
    if (entry.output && !entry.isUsed)
        setup.addOutput(entry.spec);
}

void DeviceWindow::assign() {
    if (port() == nullptr || list_->current() == nullptr)
        return;
    portWasPicked_ = true;
    const ports::PortSpec spec = port()->spec;
    const QString name = list_->current()->name;
    const midi::SharedDevice device = device_;
    if (const auto identity = session_.devices().identityOf(spec))
        files_.run([library = session_.devices().library(), code = identity->code, name] {
            library.rememberIdentity(code, name);
        });
    session_.changeSetup([&](engine::Setup& setup) {
        usePort(setup);
        for (const ports::PortSpec& other : session_.devices().sameHardware(spec))
            setup.setDevice(other, other == spec ? name : QString());
    });
    if (device)
        session_.devices().provide(name, device);
}

void DeviceWindow::makePanel() {
    try {
        const bool hasOutput = port() != nullptr && port()->output;
        const mapping::Mapping panel = devices::panelFor(
            *device_, {tickedSections(), hasOutput ? port()->spec.toString() : QString()});
        assign();
        hide();
        emit panelMade(panel);
    } catch (const Error& error) {
        importBar_->report(error.text(), true);
    }
}

void DeviceWindow::identify() {
    portWasPicked_ = true;
    const PortEntry entry = *port();
    session_.changeSetup([&](engine::Setup& setup) {
        usePort(setup);
        if (entry.input)
            setup.addInput(entry.spec);
    });
    // A new input may take a moment to open.
    QTimer::singleShot(std::chrono::milliseconds(entry.isUsed ? 0 : 500), this, [this, entry] {
        session_.engine().send(
            midi::SourceKind::Send,
            {{midi::Event::of(midi::EventKind::SysEx, QByteArray::fromHex("F07E7F0601F7")),
              entry.spec.toString()}});
    });
    portState_->setText(tr("No reply yet. Many instruments give none."));
}

void DeviceWindow::edit(const midi::SharedDevice& device) {
    const bool isOwn = device && list_->current() != nullptr && list_->current()->isOwn;
    try {
        auto* editor = new DeviceEditor(session_.devices().library(),
                                        device ? device->description() : midi::DeviceDescription(),
                                        isOwn, this);
        connect(editor, &DeviceEditor::saved, this, [this](const QString& name) {
            importBar_->report(tr("%1 is saved.").arg(name), false);
            libraryChanged(name);
        });
        editor->show();
    } catch (const Error& error) {
        importBar_->report(error.text(), true);
    }
}

void DeviceWindow::libraryChanged(const QString& device) {
    list_->reload(device);
    session_.devices().reload();
}

} // namespace fivepin::ui
