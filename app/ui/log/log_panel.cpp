#include "log_panel.h"

#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QMenu>

namespace fivepin::ui {

LogPanel::LogPanel() {
    text_->setPlaceholderText(tr("Filter: C4, volume, 90 3C…"));
    text_->setAccessibleName(tr("Text filter"));
    text_->setFixedWidth(220);
    text_->installEventFilter(this);
    channel_->addItem(tr("All channels"));
    for (int number = 1; number <= kChannelCount; ++number)
        channel_->addItem(tr("Channel %1").arg(number));
    pause_->setCheckable(true);
    counts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QPushButton* clear =
        makeButton(tr("Clear"), tr("Empties the log. A capture keeps everything."));

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(space::kWide, 0, space::kNormal, 0);
    bar->setSpacing(space::kNormal);
    bar->addWidget(makeCaption(tr("Log")));
    bar->addWidget(counts_, 1);
    for (QWidget* control :
         std::initializer_list<QWidget*>{text_, channel_, makeTypesButton(), pause_, clear})
        bar->addWidget(control);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, space::kNormal, 0, space::kTight);
    layout->setSpacing(0);
    layout->addLayout(bar);
    layout->addWidget(view_);

    connect(text_, &QLineEdit::textChanged, this, &LogPanel::applyFilter);
    connect(text_, &QLineEdit::returnPressed, this, &LogPanel::typingEnded);
    connect(channel_, &Choice::currentIndexChanged, this, &LogPanel::applyFilter);
    connect(pause_, &QPushButton::toggled, this, [this](bool paused) {
        model_->setPaused(paused);
        showCounts();
    });
    connect(clear, &QPushButton::clicked, this, [this] {
        model_->clear();
        showCounts();
    });
    showCounts();
}

QWidget* LogPanel::makeTypesButton() {
    auto* button = new MenuButton(tr("Types"));
    const auto offer = [&](RowType type, const QString& name) {
        QAction* action = button->menu()->addAction(name);
        action->setCheckable(true);
        action->setChecked(!filter_.hidden.testFlag(type));
        connect(action, &QAction::toggled, this, [this, type](bool shown) {
            filter_.hidden.setFlag(type, !shown);
            applyFilter();
        });
    };
    offer(RowType::Incoming, tr("Incoming"));
    offer(RowType::Outgoing, tr("Outgoing"));
    button->menu()->addSeparator();
    offer(RowType::Notes, tr("Notes"));
    offer(RowType::Controllers, tr("Controllers"));
    offer(RowType::Programs, tr("Programs"));
    offer(RowType::Bend, tr("Pitch bend"));
    offer(RowType::Pressure, tr("Pressure"));
    offer(RowType::SysEx, tr("SysEx"));
    offer(RowType::System, tr("Transport and system"));
    offer(RowType::Clock, tr("Clock"));
    offer(RowType::ActiveSensing, tr("Active sensing"));
    return button;
}

void LogPanel::showNews(const engine::News& news) {
    model_->append(news.events, news.names);
    showCounts();
}

void LogPanel::focusFilter() {
    text_->setFocus();
    text_->selectAll();
}

/// Escape stays Panic while typing, and also ends the typing.
bool LogPanel::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
        emit typingEnded();
    return Panel::eventFilter(watched, event);
}

void LogPanel::applyFilter() {
    filter_.text = text_->text().simplified();
    const int number = channel_->currentIndex();
    filter_.channel = number > 0 ? std::optional(Channel::fromNumber(number)) : std::nullopt;
    model_->setFilter(filter_);
    showCounts();
}

void LogPanel::showCounts() {
    const LogModel::Counts counts = model_->counts();
    QStringList parts;
    if (counts.kept > 0)
        parts.append(counts.kept == 1 ? tr("1 message") : tr("%L1 messages").arg(counts.kept));
    if (counts.hidden > 0)
        parts.append(tr("%L1 hidden").arg(counts.hidden));
    if (pause_->isChecked())
        parts.append(tr("paused, %L1 waiting").arg(counts.waiting));
    if (counts.dropped > 0)
        parts.append(tr("%L1 older ones no longer kept").arg(counts.dropped));
    counts_->setText(parts.join(QStringLiteral("  ·  ")));

    if (counts.hidden > 0) {
        view_->setEmptyText(tr("All messages are hidden"),
                            tr("Change the text, the channel or the types above to see them."));
    } else if (pause_->isChecked()) {
        view_->setEmptyText(tr("Paused"), tr("Click Pause again to see what has arrived."));
    } else {
        view_->setEmptyText(tr("No messages yet"),
                            tr("Click the piano or play the letter keys. To watch a device, choose "
                               "it under In, or try the demo board."));
    }
}

} // namespace fivepin::ui
