#include "view_menu.h"

#include "ui/look/file_dialog.h"

#include <QInputDialog>
#include <QMenu>

namespace fivepin::ui {

ViewMenu::ViewMenu(const MonitorModel& model, MonitorSettings settings)
    : MenuButton(tr("View")), model_(model), settings_(std::move(settings)) {
    connect(&files_, &session::FileWorker::failed, this, &ViewMenu::errorOccurred);
    const auto announce = [this] { emit changed(); };
    addChoices(*menu()->addMenu(tr("Time")), settings_.time,
               {{TimeMode::SinceStart, tr("Seconds since the start")},
                {TimeMode::WallClock, tr("Time of day")},
                {TimeMode::Delta, tr("Seconds since the row before")}},
               announce);
    midi::Notation& notation = settings_.notation;
    QMenu& numbers = *menu()->addMenu(tr("Numbers"));
    addChoices(numbers, notation.hex, {{false, tr("Decimal")}, {true, tr("Hex")}}, announce);
    addChoices(numbers, notation.middleC,
               {{midi::MiddleC::C4, tr("Note 60 is C4")}, {midi::MiddleC::C3, tr("Note 60 is C3")}},
               announce);
    addChoices(numbers, notation.programsFromOne,
               {{true, tr("Programs from 1")}, {false, tr("Programs from 0")}}, announce);
    QMenu* devices = menu()->addMenu(tr("Device names"));
    connect(devices, &QMenu::aboutToShow, this, [this, devices] { fillDeviceMenu(*devices); });

    std::set<qint64> sizes{100'000, 1'000'000, 10'000'000, 40'000'000, settings_.limit};
    std::vector<std::pair<qint64, QString>> limits;
    for (const qint64 size : sizes) {
        constexpr qint64 kBytesEach = 28;
        limits.emplace_back(size, tr("%L1 messages, about %L2 MB")
                                      .arg(size)
                                      .arg((size * kBytesEach + 999'999) / 1'000'000));
    }
    addChoices(*menu()->addMenu(tr("Keep at most")), settings_.limit, limits, announce);

    menu()->addSeparator();
    menu()
        ->addAction(tr("Larger text"), this, [this] { zoom(1); })
        ->setShortcuts({tr("Ctrl++"), tr("Ctrl+=")});
    menu()->addAction(tr("Smaller text"), tr("Ctrl+-"), this, [this] { zoom(-1); });
    menu()->addAction(tr("Usual text"), tr("Ctrl+0"), this, [this] {
        settings_.textSize = MonitorSettings::kUsualTextSize;
        emit changed();
    });
    menu()->addSeparator();
    menu()
        ->addAction(tr("Fill the window"), tr("Ctrl+M"), this, &ViewMenu::fillWanted)
        ->setCheckable(true);
}

monitor::NamingOptions ViewMenu::namingOptions() const {
    monitor::NamingOptions namingOptions{settings_.notation, {}};
    for (const auto& [port, instrument] : instruments_)
        namingOptions.devices.push_back({port, instrument});
    return namingOptions;
}

void ViewMenu::zoom(int steps) {
    constexpr std::array kSizes{
        MonitorSettings::kSmallestText, 10, 11, 12, 14, 16, 18, 21, 24, 30, 36, 42,
        MonitorSettings::kLargestText};
    const auto now = std::ranges::lower_bound(kSizes, settings_.textSize) - kSizes.begin();
    settings_.textSize = kSizes.at(std::clamp<std::ptrdiff_t>(now + steps, 0, kSizes.size() - 1));
    emit changed();
}

void ViewMenu::loadDevices() {
    for (const DeviceNames& device : settings_.devices) {
        try {
            instruments_[device.port] = std::make_shared<midi::Instrument>(
                midi::InsFile::read(device.file).find(device.instrument));
        } catch (const Error& error) {
            emit errorOccurred(
                tr("%1 has General MIDI's names for now. %2").arg(device.port, error.text()));
        }
    }
}

void ViewMenu::fillDeviceMenu(QMenu& menu) {
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    menu.clear();
    QStringList ports = model_.recording().names.values();
    for (const DeviceNames& device : settings_.devices)
        ports += device.port;
    ports.removeDuplicates();
    if (ports.isEmpty())
        menu.addAction(tr("Choose a port first"))->setEnabled(false);
    for (const QString& port : ports) {
        QMenu* choices =
            menu.addMenu(port.isEmpty() ? tr("Files without ports") : asMenuText(port));
        const auto device = std::ranges::find(settings_.devices, port, &DeviceNames::port);
        const bool hasOwn = device != settings_.devices.end();
        const auto tick = [](QAction* action, bool ticked) {
            action->setCheckable(true);
            action->setChecked(ticked);
        };
        tick(choices->addAction(tr("General MIDI"), this,
                                [this, port] {
                                    setDevice({port, {}, {}}, nullptr);
                                }),
             !hasOwn);
        if (hasOwn)
            tick(choices->addAction(asMenuText(device->instrument)), true);
        choices->addAction(tr("From a Cakewalk .ins file…"), this, [this, port] {
            askForFile(*this, tr("Instrument definitions"),
                       {tr("Cakewalk instruments (*.ins *.INS)"), tr("All files (*)")},
                       FileUse::Open,
                       [this, port](const QString& path) { takeNamesFrom(path, port); });
        });
    }
}

void ViewMenu::takeNamesFrom(const QString& path, const QString& port) {
    files_.run([path] { return std::make_shared<const midi::InsFile>(midi::InsFile::read(path)); },
               [=, this](const auto& file) { chooseInstrument(file, path, port); });
}

void ViewMenu::chooseInstrument(const std::shared_ptr<const midi::InsFile>& file,
                                const QString& path, const QString& port) {
    if (!file->warning.isEmpty())
        emit errorOccurred(file->warning);
    const auto choose = [=, this](const QString& name) {
        setDevice({port, path, name}, std::make_shared<midi::Instrument>(file->find(name)));
    };
    QStringList names;
    for (const midi::Instrument& instrument : file->instruments)
        names += instrument.name;
    if (names.size() == 1) {
        choose(names.front());
        return;
    }
    auto* dialog = new QInputDialog(window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Device names"));
    dialog->setLabelText(tr("Which instrument is on this port?"));
    dialog->setOption(QInputDialog::UseListViewForComboBoxItems);
    dialog->setComboBoxItems(names);
    connect(dialog, &QInputDialog::textValueSelected, this, choose);
    dialog->show();
}

void ViewMenu::setDevice(const DeviceNames& device,
                         std::shared_ptr<const midi::Instrument> instrument) {
    std::erase_if(settings_.devices,
                  [&](const DeviceNames& known) { return known.port == device.port; });
    instruments_.erase(device.port);
    if (instrument) {
        settings_.devices.push_back(device);
        instruments_[device.port] = std::move(instrument);
    }
    emit changed();
}

} // namespace fivepin::ui
