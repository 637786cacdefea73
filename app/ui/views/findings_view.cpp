#include "findings_view.h"

#include "midi/describe.h"
#include "monitor/findings/finding_text.h"
#include "painting.h"
#include "ui/look/parts.h"
#include "ui/look/theme.h"

#include <QStyledItemDelegate>

namespace fivepin::ui {
namespace {

enum FindingRole : std::uint16_t {
    Advice = Qt::AccessibleDescriptionRole,
    Where = Qt::UserRole,
    Number,
    IsTrouble
};

class FindingDelegate final : public QStyledItemDelegate {
public:
    explicit FindingDelegate(QListWidget* list) : QStyledItemDelegate(list), list_(*list) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/,
                   const QModelIndex& index) const override {
        return {kLeft, heightOf(whatFont(), index.data()) +
                           heightOf(textFont(12), index.data(Advice)) + 2 * kPadding + 2};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme& theme = Theme::current();
        const QRect area = option.rect;
        const bool isTrouble = index.data(IsTrouble).toBool();
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(area, blend(theme.panel, theme.accent, 0.25));
        painter->fillRect(area.left(), area.top(), area.width(), 1, theme.line);
        const QRect mark(area.left() + space::kWide, area.top() + kPadding, 16, 16);
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(isTrouble ? theme.warning : theme.accent);
        painter->drawEllipse(mark);
        paintText(*painter, mark, isTrouble ? "!" : "i", textFont(11, QFont::Bold), theme.panel,
                  Qt::AlignHCenter);

        QRect text(area.left() + kLeft, area.top() + kPadding, textWidth(), area.height());
        paintText(*painter,
                  {text.right() + space::kNormal, text.top(), kRight - 2 * space::kNormal, 16},
                  index.data(Where).toString(), textFont(11), theme.dimText, Qt::AlignRight);
        painter->setFont(whatFont());
        painter->setPen(theme.text);
        painter->drawText(text, Qt::TextWordWrap, index.data().toString());
        text.translate(0, heightOf(whatFont(), index.data()) + 2);
        painter->setFont(textFont(12));
        painter->setPen(theme.dimText);
        painter->drawText(text, Qt::TextWordWrap, index.data(Advice).toString());
        painter->restore();
    }

private:
    static constexpr int kLeft = 36;
    static constexpr int kRight = 180;
    static constexpr int kPadding = 6;

    static QFont whatFont() { return textFont(12, QFont::DemiBold); }
    int textWidth() const { return std::max(100, list_.viewport()->width() - kLeft - kRight); }
    int heightOf(const QFont& font, const QVariant& text) const {
        return QFontMetrics(font)
            .boundingRect(0, 0, textWidth(), 0, Qt::TextWordWrap, text.toString())
            .height();
    }

    const QListWidget& list_;
};

} // namespace

FindingsView::FindingsView(MonitorModel& model) : model_(model) {
    setAccessibleName(tr("Findings"));
    setFrameShape(NoFrame);
    setItemDelegate(new FindingDelegate(this));
    setResizeMode(Adjust);
    setWordWrap(true);
    setVerticalScrollMode(ScrollPerPixel);
    reserveScrollBar(*this, Qt::Vertical);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    timer_.setSingleShot(true);
    timer_.setInterval(std::chrono::milliseconds(250));
    timer_.callOnTimeout(this, &FindingsView::refresh);

    connect(&model, &MonitorModel::changed, this, [this] {
        if (isVisible() && !timer_.isActive() &&
            revision_ != model_.recording().diagnostics.findings().revision())
            timer_.start();
    });
    connect(&model, &MonitorModel::reworded, this, &FindingsView::refresh);
    connect(&model, &MonitorModel::replaced, this, &FindingsView::refresh);
    const auto choose = [this](const QListWidgetItem* item) {
        if (item != nullptr && item->data(Number).isValid())
            model_.select(item->data(Number).toLongLong());
    };
    connect(this, &QListWidget::itemSelectionChanged, this,
            [=, this] { choose(selectedItems().value(0)); });
    connect(this, &QListWidget::itemActivated, this, [=, this](const QListWidgetItem* item) {
        choose(item);
        if (item->data(Number).isValid())
            emit logWanted();
    });
}

/// Items are changed in place, so that the view stays where it is scrolled to.
void FindingsView::refresh() {
    const monitor::Findings& findings = model_.recording().diagnostics.findings();
    revision_ = findings.revision();
    const QSignalBlocker blocker(this);
    int row = 0;
    const auto put = [&](const QString& what, const QString& advice, const QString& where,
                         const QVariant& number, bool isTrouble) {
        QListWidgetItem* entry = row < count() ? item(row) : new QListWidgetItem(this);
        ++row;
        entry->setText(what);
        entry->setData(Advice, advice);
        entry->setData(Where, where);
        entry->setData(Number, number);
        entry->setData(IsTrouble, isTrouble);
        if (entry->isSelected() && number != model_.selection().current().value_or(-1))
            entry->setSelected(false);
    };
    for (const auto& [key, finding] : findings.all()) {
        const midi::Event& event = finding.event;
        const monitor::FindingText text = monitor::describe(finding, model_.namingFor(event.port));
        const QString port = printable(model_.portName(event.port));
        const QString where =
            event.direction == midi::Direction::In ? tr("%1 s, from %2") : tr("%1 s, to %2");
        put(text.what, text.advice,
            port.isEmpty()
                ? port
                : where.arg(
                      QString::number(std::chrono::duration<double>(event.time).count(), 'f', 1),
                      port),
            finding.number, finding.isTrouble());
    }
    if (findings.isCutOff())
        put(tr("There is more."),
            tr("Only the first %1 findings of a kind are listed.")
                .arg(monitor::Findings::kMostOfAKind),
            {}, {}, false);
    while (count() > row)
        delete item(count() - 1);
    scheduleDelayedItemsLayout();
}

void FindingsView::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    if (count() > 0)
        return;
    QPainter painter(viewport());
    paintAdvice(
        painter, viewport()->rect(), tr("Nothing wrong so far"),
        tr("Fivepin watches for stuck notes, broken messages, bad checksums, jittery controls, "
           "encoders, unsteady clock, feedback loops and a full DIN cable."));
}

void FindingsView::showEvent(QShowEvent* event) {
    refresh();
    QListWidget::showEvent(event);
}

} // namespace fivepin::ui
