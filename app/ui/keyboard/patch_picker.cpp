#include "patch_picker.h"

#include "midi/text.h"
#include "ui/look/glyphs.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QPainter>
#include <QRegularExpressionValidator>
#include <QScreen>

namespace fivepin::ui {
namespace {

QString bankTextOf(const midi::PatchBank& bank, const midi::Patch& patch) {
    const bool isSent = patch.bank.halves() > 0 || !bank.commands.empty() || bank.isFallback;
    return isSent ? bank.name : PatchPicker::tr("Set the bank by hand: %1").arg(bank.name);
}

std::optional<Value7> bankHalfIn(const QLineEdit& field) {
    return field.text().isEmpty() ? std::nullopt : std::optional(Value7(field.text().toInt()));
}

} // namespace

PatchPicker::PatchPicker(engine::Keyboard& keyboard) : keyboard_(keyboard) {
    setAccessibleName(tr("Program"));
    setFocusPolicy(Qt::TabFocus);
    connect(this, &QPushButton::clicked, this, &PatchPicker::open);
    showTitle();
}

void PatchPicker::setTargets(const std::vector<Target>& targets) {
    if (std::exchange(targets_, targets) == targets)
        return;
    if (popup_ != nullptr)
        popup_->hide();
    const auto same = std::ranges::find(targets, port_, &Target::port);
    const auto withPatches = std::ranges::find_if(
        targets, [](const Target& target) { return !target.device->description().banks.empty(); });
    setTarget(same != targets.end()          ? *same
              : withPatches != targets.end() ? *withPatches
              : targets.empty()              ? Target()
                                             : targets.front());
}

void PatchPicker::setTarget(const Target& target) {
    rows_.clear();
    if (std::exchange(device_, target.device) != target.device)
        chosen_ = {};
    port_ = target.port;
    showTitle();
    emit targetChanged();
}

void PatchPicker::setNotation(const midi::Notation& notation) {
    notation_ = notation;
    showTitle();
}

void PatchPicker::showSound(const midi::Sound& sound, bool hasProgram) {
    sound_ = sound;
    hasProgram_ = hasProgram;
    showTitle();
}

const midi::Patch* PatchPicker::shownPatch() const {
    const std::optional<midi::Patch>& chosen = chosen_.at(keyboard_.channel().index());
    if (chosen && chosen->program == sound_.program && chosen->bank.fits(sound_.bank))
        return &*chosen;
    return device_ && hasProgram_ ? device_->findPatch(keyboard_.channel(), sound_) : nullptr;
}

midi::KeyNames PatchPicker::keyNames() const {
    const midi::Patch* patch = shownPatch();
    if (patch != nullptr && !patch->keys.isEmpty())
        return patch->keys;
    return device_ ? device_->keyNames(keyboard_.channel(), sound_) : midi::KeyNames();
}

void PatchPicker::showTitle() {
    const QString number = notation_.programNumber(sound_.program);
    const midi::Patch* patch = shownPatch();
    QString title = !device_ ? tr("%1 (%2)").arg(midi::programName(sound_.program), number)
                    : patch != nullptr && !patch->name.isEmpty()
                        ? tr("%1 (%2)").arg(patch->name, number)
                    : hasProgram_ ? tr("Program %1").arg(number)
                                  : tr("Choose a patch");
    if (!hasPatches() && sound_.hasBank)
        title = tr("%1, bank %2:%3")
                    .arg(title, notation_.number(msb(sound_.bank).value()),
                         notation_.number(lsb(sound_.bank).value()));
    if (title == accessibleDescription())
        return;
    setAccessibleDescription(title);
    setToolTip(asToolTip(device_ ? device_->name() + u'\n' + title : title));
    update();
}

void PatchPicker::paintEvent(QPaintEvent* event) {
    QPushButton::paintEvent(event);
    QPainter painter(this);
    const QRect text = rect().adjusted(space::kWide, 0, -space::kSection, 0);
    painter.setPen(Theme::current().text);
    painter.drawText(
        text, Qt::AlignVCenter,
        fontMetrics().elidedText(accessibleDescription(), Qt::ElideRight, text.width()));
    paintChevron(painter, QPointF(width() - 13, height() / 2.0), Qt::DownArrow,
                 Theme::current().dimText);
}

void PatchPicker::buildPopup() {
    popup_ = new Panel;
    popup_->setParent(this, Qt::Popup);
    list_ = new SearchList(tr("Find a patch"), tr("Patches"));
    target_ = new Choice(tr("Device of patches"));
    target_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    bank_ = new Choice(tr("Bank of patches"));
    bank_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    bankFields_ = new QWidget;
    auto* fields = new QHBoxLayout(bankFields_);
    fields->setContentsMargins({});
    for (const auto& [field, name] :
         {std::pair(&coarse_, tr("Bank MSB")), {&fine_, tr("Bank LSB")}}) {
        *field = new QLineEdit;
        (*field)->setAccessibleName(name);
        (*field)->setPlaceholderText(tr("Not sent"));
        (*field)->setValidator(new QRegularExpressionValidator(
            QRegularExpression(R"(\d{0,2}|1[01]\d|12[0-7])"), *field));
        connect(*field, &QLineEdit::returnPressed, this, [this] { choose(list_->current()); });
        fields->addWidget(makeDimLabel(name));
        fields->addWidget(*field);
    }
    auto* layout = new QVBoxLayout(popup_);
    layout->setContentsMargins(space::kNormal, space::kNormal, space::kNormal, space::kNormal);
    layout->setSpacing(space::kNormal);
    layout->addWidget(target_);
    layout->addWidget(bank_);
    layout->addWidget(bankFields_);
    layout->addWidget(list_, 1);
    connect(target_, &Choice::activated, this, [this](int index) {
        setTarget(targets_.at(index));
        fillBanks();
    });
    connect(list_, &SearchList::searchChanged, this, &PatchPicker::fillList);
    connect(bank_, &Choice::activated, this, &PatchPicker::fillList);
    connect(list_, &SearchList::clicked, this, &PatchPicker::choose);
    connect(list_, &SearchList::entered, this, &PatchPicker::choose);
}

void PatchPicker::fillBanks() {
    bank_->clear();
    bank_->addItem(tr("All banks"), -1);
    const std::vector<midi::PatchBank> none;
    for (int index = 0;
         const midi::PatchBank& bank : hasPatches() ? device_->description().banks : none) {
        if (bank.channels[keyboard_.channel().index()])
            bank_->addItem(bank.name, index);
        ++index;
    }
    bank_->setVisible(bank_->count() > 2);
    bankFields_->setVisible(!hasPatches());
    list_->clearSearch();
    fillList();
}

void PatchPicker::open() {
    constexpr QSize kSize{420, 380};
    if (popup_ == nullptr)
        buildPopup();
    target_->clear();
    for (const Target& target : targets_) {
        target_->addItem(tr("%1, on %2").arg(target.device->name(), printable(target.port)));
        if (target.port == port_)
            target_->setCurrentIndex(target_->count() - 1);
    }
    target_->setVisible(targets_.size() > 1);
    fillBanks();

    const QRect desktop = screen()->availableGeometry();
    QRect place(mapToGlobal(QPoint(0, height())), kSize.boundedTo(desktop.size()));
    if (place.bottom() > desktop.bottom())
        place.moveTop(std::max(desktop.top(), place.top() - height() - place.height()));
    place.moveRight(std::min(place.right(), desktop.right()));
    popup_->setGeometry(place);
    popup_->show();
    list_->setFocus();
}

std::vector<PatchPicker::Row> PatchPicker::allRows() const {
    std::vector<Row> rows;
    if (!hasPatches()) {
        for (int number = 0; number < 128; ++number)
            rows.push_back(
                {nullptr,
                 {device_ ? tr("Program") : midi::programName(Program(number)), Program(number)}});
        return rows;
    }
    const std::vector<midi::PatchBank>& banks = device_->description().banks;
    // A device may have no bank for this channel, and then all are offered.
    const bool hasAny = bank_->count() > 1;
    for (int index = 0; index < std::ssize(banks); ++index) {
        const midi::PatchBank& bank = banks[index];
        if (bank_->currentIndex() > 0 ? bank_->currentData() != index
                                      : hasAny && !bank.channels[keyboard_.channel().index()])
            continue;
        for (const midi::Patch& patch : bank.patches)
            rows.push_back({&bank, patch});
    }
    return rows;
}

void PatchPicker::fillList() {
    const QStringList words = list_->words();
    const midi::Patch* shown = shownPatch();
    std::vector<SearchList::Row> lines;
    int current = 0;
    rows_.clear();
    for (Row& row : allRows()) {
        const QString title =
            tr("%1 (%2)").arg(row.patch.name, notation_.programNumber(row.patch.program));
        const QString detail = row.bank != nullptr ? bankTextOf(*row.bank, row.patch)
                               : device_           ? QString()
                                                   : midi::familyName(row.patch.program);
        const auto hasWord = [&](const QString& word) {
            return title.contains(word, Qt::CaseInsensitive) ||
                   detail.contains(word, Qt::CaseInsensitive);
        };
        if (!std::ranges::all_of(words, hasWord))
            continue;
        if (words.isEmpty() && (hasPatches() ? shown != nullptr && *shown == row.patch
                                             : row.patch.program == sound_.program))
            current = static_cast<int>(lines.size());
        lines.push_back({title, detail});
        rows_.push_back(std::move(row));
    }
    list_->setRows(std::move(lines), current);
}

/// Choosing the same patch again sends it again.
void PatchPicker::choose(int row) {
    if (row < 0 || row >= std::ssize(rows_))
        return;
    popup_->hide();
    Row chosen = rows_[row];
    if (chosen.bank == nullptr)
        chosen.patch.bank = {bankHalfIn(*coarse_), bankHalfIn(*fine_)};
    chosen_.at(keyboard_.channel().index()) =
        chosen.bank != nullptr ? std::optional(chosen.patch) : std::nullopt;
    keyboard_.setPatch(chosen.patch,
                       chosen.bank != nullptr ? chosen.bank->commands : std::vector<midi::Event>(),
                       port_);
}

} // namespace fivepin::ui
