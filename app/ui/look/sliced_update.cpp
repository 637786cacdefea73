#include "sliced_update.h"

#include <QCoreApplication>
#include <QPointer>
#include <QTimer>

#include <deque>
#include <thread>

namespace fivepin::ui {
namespace {

class SliceQueue final : public QObject {
public:
    explicit SliceQueue(QObject* parent) : QObject(parent) {
        turn_.callOnTimeout(this, &SliceQueue::updateNext);
    }

    void add(QWidget& widget, const QRect& area) {
        const auto coversIt = [&](const Slice& slice) {
            return slice.widget == &widget && slice.area.contains(area);
        };
        if (std::ranges::none_of(slices_, coversIt))
            slices_.push_back({&widget, area});
        if (!turn_.isActive())
            turn_.start(0);
    }

private:
    struct Slice {
        QPointer<QWidget> widget;
        QRect area;
    };

    void updateNext() {
        // A key may just have woken the engine or a port on this very core.
        std::this_thread::yield();
        if (const Slice& slice = slices_.front(); slice.widget)
            slice.widget->update(slice.area);
        slices_.pop_front();
        if (slices_.empty())
            turn_.stop();
    }

    std::deque<Slice> slices_;
    QTimer turn_;
};

} // namespace

void updateInOwnTurn(QWidget& widget, const QRect& area) {
    static QPointer<SliceQueue> queue;
    if (!widget.isVisible() || area.isEmpty())
        return;
    if (!queue)
        queue = new SliceQueue(QCoreApplication::instance());
    queue->add(widget, area);
}

} // namespace fivepin::ui
