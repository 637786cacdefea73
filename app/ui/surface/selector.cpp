#include "selector.h"

#include "ui/look/accessibility.h"
#include "ui/look/glyphs.h"
#include "ui/look/parts.h"
#include "ui/look/sliced_update.h"
#include "ui/look/theme.h"
#include "ui/look/touch.h"

#include <QPainter>

namespace fivepin::ui {
namespace {

constexpr qreal kLowestPosition = 12.5;
constexpr qreal kHighestPosition = 24;
constexpr qreal kLampRoom = 16;

} // namespace

Selector::Selector(const QString& name, QStringList positions) : positions_(std::move(positions)) {
    setAccessibleRole(*this, QAccessible::ComboBox);
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    takeTouchAsMouse(*this);
}

void Selector::setFace(const Face& face, std::optional<int> position) {
    if (face_ != face || position_ != position)
        updateInOwnTurn(*this, rect());
    face_ = face;
    position_ = position;
    setAccessibleValue(*this, face.isKnown ? face.value : tr("Not known yet"));
}

QSize Selector::sizeHint() const {
    constexpr int kAroundText = 34;
    const QFontMetrics metrics(textFont(11));
    int widest = 0;
    for (const QString& position : positions_)
        widest = std::max(widest, metrics.horizontalAdvance(position));
    return {std::clamp(std::max(widest + kAroundText, widthForName(accessibleName())), 66, 116),
            90};
}

QRectF Selector::room() const {
    return QRectF(rect()).adjusted(3, 1, -3, -kTwoLinesHeight - 2);
}

bool Selector::isListed() const {
    return positions_.size() <= kMostListed &&
           room().height() >= kLowestPosition * static_cast<qreal>(positions_.size());
}

QRectF Selector::areaOf(int position) const {
    const auto count = static_cast<qreal>(positions_.size());
    const qreal height = std::min(kHighestPosition, room().height() / count);
    // Level with the knobs, which have their value above them.
    const qreal spare = room().height() - height * count;
    const qreal top = room().top() + std::min(spare, (spare + kValueHeight) / 2);
    return isListed() ? QRectF(room().left(), top + height * position, room().width(), height)
                      : QRectF();
}

void Selector::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    isListed() ? paintList(painter) : paintBox(painter);
    paintLongName(painter, *this);
}

void Selector::paintList(QPainter& painter) const {
    const Theme& theme = Theme::current();
    const int count = static_cast<int>(positions_.size());
    painter.setPen(theme.line);
    painter.setBrush(theme.dark ? theme.sunken : theme.panel);
    painter.drawRoundedRect(areaOf(0).united(areaOf(count - 1)).adjusted(0.5, -0.5, -0.5, 0.5), 4,
                            4);
    for (int position = 0; position < count; ++position) {
        const QRectF area = areaOf(position);
        const bool isOn = face_.isKnown && position_ == position;
        painter.setPen(Qt::NoPen);
        painter.setBrush(blend(theme.dark ? theme.sunken : theme.panel, face_.colour, 0.25));
        if (isOn)
            painter.drawRoundedRect(area.adjusted(1.5, 0.5, -1.5, -0.5), 3, 3);
        painter.setBrush(isOn ? lineColour(face_.colour) : theme.line);
        painter.drawEllipse(QPointF(area.left() + kLampRoom / 2 + 1, area.center().y()), 2.5, 2.5);
        painter.setFont(textFont(area.height() < 15 ? 10 : 11));
        painter.setPen(isOn ? theme.text : theme.dimText);
        const QRectF text = area.adjusted(kLampRoom, 0, -2, 0);
        painter.drawText(text, Qt::AlignVCenter | Qt::TextDontClip,
                         painter.fontMetrics().elidedText(positions_[position], Qt::ElideMiddle,
                                                          qRound(text.width())));
    }
}

void Selector::paintBox(QPainter& painter) const {
    const Theme& theme = Theme::current();
    QRectF box(0, 0, room().width() - 1, std::min(kHighestPosition, room().height()));
    box.moveCenter(
        room().adjusted(0, std::min(kValueHeight, room().height() - box.height()), 0, 0).center());
    painter.setPen(theme.line);
    painter.setBrush(
        blend(theme.dark ? theme.sunken : theme.panel, face_.colour, face_.isKnown ? 0.25 : 0));
    painter.drawRoundedRect(box, 4, 4);
    paintChevron(painter, {box.right() - 10, box.center().y()}, Qt::DownArrow, theme.dimText);
    painter.setFont(textFont(11));
    painter.setPen(face_.isKnown ? theme.text : theme.dimText);
    const QRectF text = box.adjusted(6, 0, -kLampRoom, 0);
    painter.drawText(
        text, Qt::AlignVCenter,
        painter.fontMetrics().elidedText(face_.isKnown ? face_.value : QStringLiteral("–"),
                                         Qt::ElideMiddle, qRound(text.width())));
}

void Selector::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    if (!isListed())
        return showMenu();
    for (int position = 0; position < positions_.size(); ++position) {
        if (areaOf(position).contains(event->position())) {
            emit chosen(position);
            return;
        }
    }
}

void Selector::showMenu() {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (int position = 0; position < positions_.size(); ++position) {
        QAction* action = menu->addAction(asMenuText(positions_[position]), this,
                                          [this, position] { emit chosen(position); });
        action->setCheckable(true);
        action->setChecked(face_.isKnown && position_ == position);
    }
    menu->popup(mapToGlobal(room().bottomLeft().toPoint()));
}

void Selector::wheelEvent(QWheelEvent* event) {
    step(-notches_.take(*event));
}

void Selector::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Up:
    case Qt::Key_Left: return step(-1);
    case Qt::Key_Down:
    case Qt::Key_Right: return step(1);
    case Qt::Key_Return:
    case Qt::Key_Enter: return showMenu();
    default: return QWidget::keyPressEvent(event);
    }
}

void Selector::step(int count) {
    const bool standsOnOne = face_.isKnown && position_;
    const int next = standsOnOne ? std::clamp(position_.value_or(0) + count, 0,
                                              static_cast<int>(positions_.size()) - 1)
                                 : position_.value_or(0);
    if (count != 0 && (!standsOnOne || next != position_))
        emit chosen(next);
}

} // namespace fivepin::ui
