#include "finder.h"

namespace fivepin::ui {

Finder::Finder(MonitorModel& model, QObject* parent) : QObject(parent), model_(model) {
    searching_.setSingleShot(true);
    searching_.callOnTimeout(this, &Finder::search);
    // The search caches names and wording, which have changed.
    const auto forget = [this] { search_ = {search_.text(), model_.namingOptions()}; };
    connect(&model, &MonitorModel::replaced, this, forget);
    connect(&model, &MonitorModel::reworded, this, forget);
}

void Finder::setText(const QString& text) {
    if (text == search_.text())
        return;
    search_ = {text, model_.namingOptions()};
    emit textChanged();
    start(Way::Forward, false);
}

void Finder::findNext(Way way) {
    start(way, true);
}

bool Finder::matches(EventNumber number) {
    if (search_.text().isEmpty())
        return false;
    const monitor::Recording& recording = model_.recording();
    return std::ranges::any_of(recording.history.copiesOf(number), [&](EventNumber copy) {
        return (copy == number || model_.rows().isFolded(copy)) && search_.finds(recording, copy);
    });
}

void Finder::start(Way way, bool skipCurrent) {
    searching_.stop();
    if (search_.text().isEmpty())
        return;
    way_ = way;
    const auto current = model_.current();
    next_ = current ? *current + (skipCurrent ? static_cast<int>(way) : 0) : -1;
    rowsLeft_ = model_.rows().size();
    search();
}

void Finder::search() {
    constexpr Row kRowsPerTimeCheck = 256;
    const monitor::Rows& rows = model_.rows();
    const QDeadlineTimer deadline(std::chrono::milliseconds(20), Qt::PreciseTimer);
    Row row = way_ == Way::Forward ? rows.from(next_) : rows.from(next_ + 1) - 1;
    for (; rowsLeft_ > 0 && rows.size() > 0; row += static_cast<int>(way_)) {
        row = row < 0 ? rows.size() - 1 : row == rows.size() ? 0 : row;
        next_ = rows[row];
        if (matches(next_)) {
            model_.select(next_);
            return;
        }
        if (--rowsLeft_ % kRowsPerTimeCheck == 0 && deadline.hasExpired()) {
            next_ += static_cast<int>(way_);
            searching_.start(0);
            return;
        }
    }
    emit notFound(search_.text());
}

} // namespace fivepin::ui
