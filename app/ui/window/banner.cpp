#include "banner.h"

#include "midi/text.h"
#include "ui/look/parts.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QPainter>

namespace fivepin::ui {
namespace {

constexpr int kBadgeWidth = 34;

} // namespace

Banner::Banner(const Notice& notice) : level_(notice.level) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(kBadgeWidth, space::kTight, space::kTight, space::kTight);
    QLabel* text = makeNote(printable(notice.problem.text()));
    text->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    layout->addWidget(text, 1);

    const auto offer = [&](const QString& name, void (Banner::*signal)()) {
        QPushButton* button = makeButton(name);
        button->setProperty("small", true);
        connect(button, &QPushButton::clicked, this, signal);
        layout->addWidget(button);
        return button;
    };
    using Offer = ports::Problem::Offer;
    if (notice.problem.offer == Offer::FlashingOrSerial)
        offer(tr("Use its sketch…"), &Banner::serialWanted);
    if (notice.problem.offer == Offer::Bridge)
        offer(tr("Use it as a board"), &Banner::bridgeWanted);
    else if (notice.problem.offer == Offer::PortInBetween)
        offer(tr("Add that port"), &Banner::portInBetweenWanted);
    else if (notice.problem.offer != Offer::Nothing)
        offer(tr("Flash…"), &Banner::flashingWanted);
    offer(tr("Dismiss"), &Banner::dismissed)->setFlat(true);
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    const QColor colour = level_ == Notice::Level::Error     ? theme.danger
                          : level_ == Notice::Level::Warning ? theme.warning
                                                             : theme.accent;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(blend(theme.panel, colour, 0.4));
    painter.setBrush(blend(theme.panel, colour, 0.12));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), kRadius, kRadius);

    const QRectF badge(space::kWide - 1, height() / 2.0 - 7, 14, 14);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(badge);
    painter.setPen(theme.panel);
    painter.setFont(textFont(11, QFont::Bold));
    painter.drawText(badge, Qt::AlignCenter, level_ == Notice::Level::Info ? "i" : "!");
}

} // namespace fivepin::ui
