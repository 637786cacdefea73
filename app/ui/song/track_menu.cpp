#include "track_menu.h"

#include <QHeaderView>
#include <QWidgetAction>

namespace fivepin::ui {

TrackMenu::TrackMenu(Transport& transport) : MenuButton(tr("Tracks")), transport_(transport) {
    table_->setAccessibleName(tr("Table of tracks"));
    table_->setHeaderLabels({tr("Track"), tr("Channels"), tr("Mute"), tr("Solo")});
    table_->setRootIsDecorated(false);
    table_->setUniformRowHeights(true);
    table_->setFrameShape(QFrame::NoFrame);
    table_->setSelectionBehavior(QAbstractItemView::SelectItems);
    table_->setFixedSize(450, 320);
    for (int column = 0; const int width : {230, 90, 50, 50})
        table_->setColumnWidth(column++, width);
    auto* action = new QWidgetAction(this);
    action->setDefaultWidget(table_);
    menu()->addAction(action);
    connect(menu(), &QMenu::aboutToShow, table_, qOverload<>(&QWidget::setFocus),
            Qt::QueuedConnection);
    connect(table_, &QTreeWidget::itemChanged, this, &TrackMenu::apply);
    connect(&transport, &Transport::songChanged, this, &TrackMenu::fill);
    connect(&transport, &Transport::textChanged, this, &TrackMenu::showNames);
}

/// Tracks with no notes have nothing to mute.
void TrackMenu::fill() {
    const QSignalBlocker silent(table_);
    table_->clear();
    setMark(*this, "inUse", false);
    const midi::Song* song = transport_.song();
    for (std::size_t track = 0; song != nullptr && track < song->tracks.size(); ++track) {
        if (song->tracks[track].notes == 0)
            continue;
        QStringList channels;
        for (int index = 0; index < kChannelCount; ++index) {
            if (song->tracks[track].channels[index])
                channels += QString::number(index + 1);
        }
        auto* item = new QTreeWidgetItem(table_, {QString(), channels.join(u' ')});
        item->setData(Name, Qt::UserRole, static_cast<int>(track));
        for (const Heading heading : {Mute, Solo})
            item->setCheckState(heading, Qt::Unchecked);
    }
    showNames();
}

void TrackMenu::showNames() {
    const QSignalBlocker silent(table_);
    for (int row = 0; row < table_->topLevelItemCount(); ++row) {
        QTreeWidgetItem& item = *table_->topLevelItem(row);
        const int track = item.data(Name, Qt::UserRole).toInt();
        item.setText(Name,
                     QString::number(track + 1) + "   " + transport_.song()->trackName(track));
    }
}

void TrackMenu::apply() {
    std::set<midi::TrackIndex> muted;
    std::set<midi::TrackIndex> others;
    bool hasSolo = false;
    for (int row = 0; row < table_->topLevelItemCount(); ++row) {
        const QTreeWidgetItem& item = *table_->topLevelItem(row);
        const auto track = static_cast<midi::TrackIndex>(item.data(Name, Qt::UserRole).toInt());
        if (item.checkState(Mute) == Qt::Checked)
            muted.insert(track);
        if (item.checkState(Solo) == Qt::Checked)
            hasSolo = true;
        else
            others.insert(track);
    }
    if (hasSolo)
        muted.merge(others);
    setMark(*this, "inUse", !muted.empty());
    transport_.player()->setSilentTracks(std::move(muted));
}

} // namespace fivepin::ui
