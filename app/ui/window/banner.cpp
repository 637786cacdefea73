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
    QLabel* text = makeLabel(printable(notice.problem.text()));
    text->setFont(textFont(12));
    text->setWordWrap(true);
    text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QPushButton* dismiss = makeButton(tr("Dismiss"));
    dismiss->setFlat(true);
    dismiss->setProperty("small", true);
    connect(dismiss, &QPushButton::clicked, this, &Banner::dismissed);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(kBadgeWidth, space::kTight, space::kTight, space::kTight);
    layout->addWidget(text, 1);
    layout->addWidget(dismiss);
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
