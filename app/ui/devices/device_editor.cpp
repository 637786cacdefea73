#include "device_editor.h"

#include "devices/formats/own_json.h"
#include "devices/merge.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QStackedWidget>
#include <QTabBar>
#include <QTableView>

#include <set>

namespace fivepin::ui {
namespace {

using Columns = std::vector<RowTable::Column>;

Columns parameterColumns() {
    return {{"name", Text::tr("Name"), 170},
            {"section", Text::tr("Section"), 100},
            {"cc", Text::tr("CC"), 46},
            {"fine", Text::tr("Fine CC"), 62,
             Text::tr("For a 14-bit value: the controller of its fine half.")},
            {"nrpn", Text::tr("NRPN"), 58, Text::tr("128 times its MSB, plus its LSB.")},
            {"rpn", Text::tr("RPN"), 46},
            {"min", Text::tr("Min"), 46},
            {"max", Text::tr("Max"), 58},
            {"default", Text::tr("Default"), 60},
            {"centred", Text::tr("Centred"), 64,
             Text::tr("Shown with a sign, from the middle of its range."), true},
            {"packing", Text::tr("Packing"), 64,
             Text::tr("For a value in two halves. \"low\": 255 is sent as 1 and 127. \"high\": as "
                      "127 and 64.")},
            {"values", Text::tr("Names of values"), 200,
             Text::tr("As in \"0: Off; 1-63: Saw; 64~127: Morph\".")}};
}

Columns withPlace(Columns columns) {
    columns.insert(columns.end(),
                   {{"bank_msb", Text::tr("Bank MSB"), 76,
                     Text::tr("Controller 0. Leave it empty if the device ignores it.")},
                    {"bank_lsb", Text::tr("Bank LSB"), 76,
                     Text::tr("Controller 32. Leave it empty if the device ignores it.")},
                    {"channels", Text::tr("Channels"), 100,
                     Text::tr("As in \"1 2 10\". Leave it empty for all.")}});
    return columns;
}

} // namespace

DeviceEditor::DeviceEditor(devices::Library library, const midi::DeviceDescription& device,
                           bool isOwn, QWidget* parent)
    : QDialog(parent), library_(std::move(library)), name_(device.name()),
      manufacturer_(new QLineEdit(device.manufacturer)), model_(new QLineEdit(device.model)),
      tabs_(new QTabBar), pages_(new QStackedWidget) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(name_.isEmpty() ? tr("Describe a device") : tr("Correct a device"));
    tabs_->setObjectName("large");
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setAccessibleName(tr("List"));
    status_->setAccessibleName(tr("Editor status"));
    const QJsonObject json = devices::toJson(device);
    addPage("parameters", tr("Controls"), parameterColumns(), json);
    addPage("patches", tr("Patches"),
            withPlace({{"name", tr("Name"), 220},
                       {"bank", tr("Name of its bank"), 180},
                       {"program", tr("Program from 0"), 110}}),
            json);
    addPage("keys", tr("Key names"),
            withPlace({{"name", tr("Name"), 220},
                       {"note", tr("Note"), 60},
                       {"drum", tr("Drum"), 56, tr("It needs no Note Off."), true},
                       {"program", tr("Program from 0"), 110, tr("Leave it empty for all.")}}),
            json);

    auto* names = new QHBoxLayout;
    for (const auto& [field, title] :
         {std::pair(manufacturer_, tr("Maker")), {model_, tr("Model")}}) {
        field->setAccessibleName(title);
        names->addWidget(makeLabel(title));
        names->addWidget(field);
    }
    auto* buttons = new QHBoxLayout;
    const auto addButton = [&](const QString& text, const QString& tip, auto action) {
        QPushButton* button = makeButton(text, tip);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, action);
        buttons->addWidget(button);
    };
    addButton(tr("Remove rows"), tr("Those with a selected cell"), &DeviceEditor::removeRows);
    if (isOwn)
        addButton(tr("Forget my changes"),
                  tr("Goes back to the imported or installed files, if it has any"),
                  &DeviceEditor::restore);
    buttons->addWidget(status_, 1);
    addButton(tr("Cancel"), {}, &DeviceEditor::reject);
    addButton(tr("Save"), tr("In your own file. Imported and installed ones stay as they are."),
              &DeviceEditor::save);

    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(space::kNormal);
    layout->addLayout(names);
    layout->addWidget(tabs_);
    layout->addWidget(pages_, 1);
    layout->addLayout(buttons);
    connect(tabs_, &QTabBar::currentChanged, pages_, &QStackedWidget::setCurrentIndex);
    connect(&files_, &session::FileWorker::failed, this,
            [this](const QString& error) { setNote(*status_, error, true); });
    setNote(*status_, tr("Type into a cell to change it, and into the last row to add one."),
            false);
    resize(1040, 520);
}

void DeviceEditor::addPage(const QString& key, const QString& title, Columns columns,
                           const QJsonObject& json) {
    auto* model = new RowTable(std::move(columns), json[key].toArray(), this);
    auto* table = new QTableView;
    table->setAccessibleName(title);
    table->setModel(model);
    table->setWordWrap(false);
    table->horizontalHeader()->setStretchLastSection(true);
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    table->verticalHeader()->setDefaultSectionSize(kControlHeight);
    for (int index = 0; const RowTable::Column& column : model->columns())
        table->setColumnWidth(index++, column.width);
    connect(model, &RowTable::dataChanged, this, [this] { warnedOfChanges_ = false; });
    tabs_->addTab(title);
    pages_->addWidget(table);
    tables_.emplace_back(key, model);
}

QTableView& DeviceEditor::shownTable() const {
    return *static_cast<QTableView*>(pages_->currentWidget());
}

void DeviceEditor::removeRows() {
    std::set<int, std::greater<>> rows;
    for (const QModelIndex& index : shownTable().selectionModel()->selectedIndexes())
        rows.insert(index.row());
    for (const int row : rows)
        shownTable().model()->removeRow(row);
}

/// A list that is as it was is left out, and so goes on following the device's other files.
void DeviceEditor::save() {
    model_->setFocus(); // Ends the editing of a cell.
    const midi::DeviceDescription named{manufacturer_->text().trimmed(), model_->text().trimmed()};
    const bool isCopy = devices::keyOf(named.name()) != devices::keyOf(name_);
    QJsonObject json{{"fivepin_device", devices::kDeviceVersion},
                     {"manufacturer", named.manufacturer},
                     {"model", named.model}};
    for (const auto& [key, table] : tables_) {
        // The patches of other files bring their key names along, and the user's own do not.
        if (table->isEdited() || isCopy || (key == u"keys" && json.contains("patches")))
            json.insert(key, table->takeRows());
    }
    files_.run(
        [library = library_, json, isCopy, name = named.name()] {
            const devices::Index index = library.index();
            if (const devices::Entry* taken = index.find(name);
                isCopy && taken != nullptr && taken->isOwn)
                throw Error(tr("You have described \"%1\" already. Correct that one, or give this "
                               "one another name.")
                                .arg(taken->name));
            return library.saveOwn(json);
        },
        [this](const QString& name) {
            emit saved(name);
            accept();
        });
}

void DeviceEditor::restore() {
    files_.run([library = library_, name = name_] { library.removeOwn(name); },
               [this] {
                   emit saved(name_);
                   accept();
               });
}

void DeviceEditor::reject() {
    const bool isEdited =
        std::ranges::any_of(tables_, [](const auto& table) { return table.second->isEdited(); });
    if (isEdited && !std::exchange(warnedOfChanges_, true))
        setNote(*status_, tr("Your changes are not saved. Cancel again to drop them."), true);
    else
        QDialog::reject();
}

} // namespace fivepin::ui
