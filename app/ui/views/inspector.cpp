#include "inspector.h"

#include "log_columns.h"
#include "midi/describe.h"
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

    auto* content = new QWidget;
    content->setObjectName("bare");
    auto* layout = new QVBoxLayout(content);
    layout->setContentsMargins(space::kWide, space::kTight, space::kWide, 0);
    layout->setSpacing(space::kTight);
    for (QLabel* label : {title_, detail_, facts_})
        layout->addWidget(label);
    layout->addWidget(hex_, 1);
    layout->addSpacing(space::kTight);
    layout->addWidget(wire_);
    layout->addStretch();
    setWidget(content);

    connect(&model, &MonitorModel::selectionChanged, this, &Inspector::refresh);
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
    if (!current) {
        title_->setText(tr("Inspector"));
        detail_->hide();
        facts_->setText(model_.selection().current()
                            ? tr("That message has left the log.")
                            : tr("Click a message to see its fields, its bits, and its waveform on "
                                 "a DIN cable."));
        return;
    }
    const QString title = midi::titleOf(event_);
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
        lines += (event_.direction == midi::Direction::In ? tr("From %1 at %2 s, %3")
                                                          : tr("To %1 at %2 s, %3"))
                     .arg(port, midi::secondsText(event_.time),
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

void Inspector::showBytesFrom(qsizetype offset) {
    wire_->setFields(monitor::fieldsOf(event_, offset, model_.namingOptions().notation), offset);
}

} // namespace fivepin::ui
