#include "toggle_grid.h"

#include "ui/look/theme.h"

#include <QGridLayout>

namespace fivepin::ui {

ToggleGrid::ToggleGrid(const QString& title, const QString& prefix, const QStringList& entries,
                       int columns)
    : picked_(entries.size(), true) {
    auto* heading = new QHBoxLayout;
    heading->addWidget(makeCaption(title), 1);
    heading->addWidget(all_);
    heading->addWidget(invert_);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(space::kTight);
    grid->addLayout(heading, 0, 0, 1, columns);

    all_->setCheckable(true);
    all_->setAccessibleName(tr("%1: all").arg(title));
    invert_->setAccessibleName(tr("%1: invert").arg(title));
    connect(all_, &QPushButton::clicked, this, [this] { pick(QBitArray(picked_.size(), true)); });
    connect(invert_, &QPushButton::clicked, this, [this] { pick(~picked_); });
    for (int place = 0; place < entries.size(); ++place) {
        QPushButton* button = makeButton(entries[place]);
        button->setCheckable(true);
        button->setAccessibleName(prefix + entries[place]);
        button->setProperty("narrow", true);
        connect(button, &QPushButton::clicked, this, [this, place](bool down) {
            QBitArray next = all_->isChecked() ? QBitArray(picked_.size()) : picked_;
            next.setBit(place, down);
            pick(next);
        });
        grid->addWidget(button, 1 + place / columns, place % columns);
        grid->setColumnStretch(place % columns, 1);
        buttons_ += button;
    }
    for (QPushButton* button : buttons_ + QList{all_, invert_})
        button->setProperty("small", true);
    setPicked(picked_);
}

void ToggleGrid::setPicked(const QBitArray& picked) {
    picked_ = picked;
    const bool isAll = picked_.count(false) == 0;
    all_->setChecked(isAll);
    invert_->setEnabled(!isAll);
    for (int place = 0; place < buttons_.size(); ++place)
        buttons_[place]->setChecked(!isAll && picked_[place]);
}

void ToggleGrid::pick(const QBitArray& picked) {
    setPicked(picked.count(true) == 0 ? ~picked : picked);
    emit this->picked(QBitArray(picked_));
}

} // namespace fivepin::ui
