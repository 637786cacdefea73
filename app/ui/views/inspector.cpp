#include "inspector.h"

#include "destinations.h"
#include "log_columns.h"
#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/value_text.h"
#include "ui/look/theme.h"

#include <QBoxLayout>

namespace fivepin::ui {

Inspector::Inspector(MonitorModel& model) : model_(model) {
    setAccessibleName(tr("Inspector"));
    setObjectName("inspector");
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    title_->setFont(textFont(14, QFont::DemiBold));
    facts_->setFont(textFont(11));
    facts_->setProperty("dim", true);
    lost_->setFont(textFont(11));
    lost_->setProperty("alarm", true);
    copies_->setFont(textFont(11));

    auto* content = new QWidget;
    content->setObjectName("bare");
    auto* layout = new QVBoxLayout(content);
    layout->setContentsMargins(space::kWide, space::kTight, space::kWide, 0);
    layout->setSpacing(space::kTight);
    for (QLabel* label : {title_, detail_, facts_, lost_, copies_})
        layout->addWidget(label);
    layout->addWidget(hex_, 1);
    layout->addSpacing(space::kTight);
    layout->addWidget(wire_);
    layout->addStretch();
    setWidget(content);

    connect(&model, &MonitorModel::selectionChanged, this, &Inspector::refresh);
    connect(&model, &MonitorModel::changed, this, &Inspector::showDestinations);
    connect(hex_, &HexView::chosen, this, &Inspector::showBytesFrom);
    refresh();
}

void Inspector::refresh() {
    const auto current = model_.current();
    event_ = current ? model_.recording().history.event(*current) : midi::Event();
    const bool hasBytes = current && !event_.bytes().empty();
    hex_->setVisible(hasBytes && event_.bytes().size() > 3);
    hex_->setBytes(event_.data);
    wire_->setVisible(hasBytes);
    showDestinations();
    if (!current) {
        title_->setText(tr("Inspector"));
        detail_->hide();
        facts_->setText(model_.selection().current()
                            ? tr("That message has left the log.")
                            : tr("Click a message to see its fields, its bits, and its waveform on "
                                 "a DIN cable."));
        return;
    }
    const QString title = midi::titleOf(event_, model_.namingFor(event_.port));
    title_->setText(event_.hasChannel()
                        ? tr("%1, channel %2").arg(title).arg(event_.message.channel().number())
                        : title);
    setNote(*detail_, midi::detailOf(event_, model_.namingFor(event_.port)), event_.isTrouble());
    detail_->setHidden(detail_->text().isEmpty());
    facts_->setText(factsText());
    showBytesFrom(0);
}

QString Inspector::factsText() const {
    QStringList lines;
    if (const QString port = printable(model_.portName(event_.port)); !port.isEmpty()) {
        const QString from = fromText(model_, model_.current().value_or(0));
        const QString way = event_.direction == midi::Direction::In ? tr("From %1").arg(port)
                            : from.isEmpty()                        ? tr("To %1").arg(port)
                                             : tr("From %1 to %2").arg(from, port);
        lines += tr("%1 at %2 s, %3")
                     .arg(way, midi::secondsText(event_.time),
                          wallClockText(model_.recording(), event_.time));
    }
    if (const auto* sound = std::get_if<midi::Sound>(&event_.context);
        sound != nullptr && sound->role != midi::MpeRole::None)
        lines += midi::roleText(sound->role);
    if (event_.bytes().empty())
        return lines.join(u'\n');
    const std::chrono::duration<double, std::milli> time = event_.wireSize() * midi::kDinByteTime;
    const QString duration = time.count() < 1000 ? tr("%1 ms").arg(time.count())
                                                 : tr("%1 s").arg(time.count() / 1000, 0, 'f', 1);
    const QString status = !event_.hasChannel()   ? QString()
                           : event_.runningStatus ? tr(", under running status")
                                                  : tr(", no running status");
    lines += tr("%1, %2 on a DIN cable%3").arg(byteCount(event_.wireSize()), duration, status);
    return lines.join(u'\n');
}

void Inspector::showDestinations() {
    constexpr qsizetype kMostLines = 24;
    constexpr std::size_t kMostBytes = 12;
    const monitor::History& history = model_.recording().history;
    const auto current = model_.current();
    QStringList lost;
    QStringList copies;
    for (const Destination& to :
         current ? destinationsOf(history, *current) : std::vector<Destination>()) {
        const QString name = printable(model_.portName(to.output));
        if (to.fate == Destination::Fate::Lost)
            lost += tr("Lost on the way to %1.").arg(name);
        for (const EventNumber number : to.copies) {
            if (number == current || copies.size() >= kMostLines)
                continue;
            const midi::Event copy = history.event(number);
            const QString channel =
                copy.hasChannel() ? tr("Ch %1 ").arg(copy.message.channel().number()) : QString();
            copies += std::ranges::equal(copy.bytes(), event_.bytes())
                          ? tr("To %1, unchanged.").arg(name)
                          : tr("To %1 as %2%3 (%4).")
                                .arg(name, channel,
                                     printable(midi::textOf(copy, model_.namingFor(to.output))),
                                     midi::toShortHex(copy.bytes(), kMostBytes));
        }
    }
    for (const auto& [label, lines] : {std::pair(lost_, lost), {copies_, copies}}) {
        label->setText(lines.join(u'\n'));
        label->setHidden(lines.isEmpty());
    }
}

void Inspector::showBytesFrom(qsizetype offset) {
    wire_->setFields(monitor::fieldsOf(event_, offset, model_.namingOptions().notation), offset);
}

} // namespace fivepin::ui
