#include "monitor_model.h"

namespace fivepin::ui {
namespace {

/// How long the filter may work before the window gets a turn.
constexpr std::chrono::milliseconds kFilterSlice{20};

} // namespace

MonitorModel::MonitorModel(std::function<midi::Timestamp()> clock, const QDateTime& start,
                           QObject* parent)
    : QObject(parent), clock_(std::move(clock)) {
    live_.start = start;
    filtering_.setSingleShot(true);
    filtering_.callOnTimeout(this, &MonitorModel::catchUp);
    noteCheck_.setInterval(std::chrono::seconds(1));
    noteCheck_.callOnTimeout(this, &MonitorModel::checkNotes);
}

void MonitorModel::append(const std::vector<midi::Event>& events, const midi::PortNames& names) {
    const bool renamed = names != live_.names;
    live_.names = names;
    if (renamed)
        live_.useDevices(namingOptions_);
    for (const midi::Event& event : events)
        live_.add(event);
    if (!events.empty() && !noteCheck_.isActive())
        noteCheck_.start();
    if (!isLive())
        return;
    rows_.catchUp(live_, 0); // Only forgets the rows whose events have gone.
    hasUnshown_ = hasUnshown_ || renamed || !events.empty();
    if (renamed && !rows_.filter().text.isEmpty())
        refilter(rows_.filter());
    if (renamed)
        emit reworded();
}

void MonitorModel::markLost(const std::vector<midi::LostCopy>& copies) {
    for (const midi::LostCopy& copy : copies)
        live_.markLost(copy);
    hasUnshown_ = true;
}

void MonitorModel::showAppended() {
    if (std::exchange(hasUnshown_, false) && isLive() && !filtering_.isActive())
        catchUp();
}

void MonitorModel::showFile(std::shared_ptr<monitor::Recording> file) {
    monitor::Filter filter = rows_.filter();
    if (file != file_) // Port ids differ from one recording to the next.
        filter.hiddenPorts.clear();
    file_ = std::move(file);
    if (file_)
        file_->useDevices(namingOptions_);
    rows_.reset(filter, namingOptions_);
    selection_ = {};
    emit replaced();
    catchUp();
    emit selectionChanged();
}

void MonitorModel::setFilter(const monitor::Filter& filter) {
    if (filter != rows_.filter())
        refilter(filter);
}

void MonitorModel::setNamingOptions(const monitor::NamingOptions& namingOptions) {
    if (namingOptions == namingOptions_)
        return;
    namingOptions_ = namingOptions;
    live_.useDevices(namingOptions_);
    if (file_)
        file_->useDevices(namingOptions_);
    refilter(rows_.filter());
    noteCheck_.start();
    emit reworded();
    emit selectionChanged();
}

void MonitorModel::setPaused(bool paused) {
    pause_ = paused ? std::optional(Pause{live_.history.end(), clock_()}) : std::nullopt;
    catchUp();
}

void MonitorModel::setLimit(qint64 events) {
    live_.history.setLimit(events);
    catchUp();
}

void MonitorModel::clear() {
    live_.clear();
    showFile(nullptr);
}

MonitorModel::Counts MonitorModel::counts() const {
    const monitor::History& history = recording().history;
    const EventNumber seen = std::max(rows_.seen(), history.first());
    return {.kept = history.size(),
            .hidden = seen - history.first() - rows_.size() - rows_.foldedCount(),
            .folded = rows_.foldedCount(),
            .unseen = visibleEnd() - seen,
            .waiting = history.end() - visibleEnd(),
            .dropped = history.dropped()};
}

midi::Timestamp MonitorModel::now() const {
    return file_ ? file_->lastTime() : pause_ ? pause_->time : clock_();
}

void MonitorModel::setSelection(const monitor::Selection& selection) {
    selection_ = selection;
    emit selectionChanged();
}

void MonitorModel::select(EventNumber number) {
    if (isPaused() && number >= pause_->end)
        setPaused(true);
    if (recording().history.contains(number) && rows_.isFolded(number)) {
        for (const EventNumber copy : recording().history.copiesOf(number))
            number = rows_.of(copy) ? copy : number;
    }
    selection_.setOnly(number);
    emit selectionChanged();
    emit revealWanted(number);
}

std::optional<EventNumber> MonitorModel::current() const {
    const auto number = selection_.current();
    return number && recording().history.contains(*number) ? number : std::nullopt;
}

void MonitorModel::finishFiltering() {
    rows_.catchUp(recording(), visibleEnd());
}

EventNumber MonitorModel::visibleEnd() const {
    const monitor::History& history = recording().history;
    return isPaused() ? std::max(pause_->end, history.first()) : history.end();
}

void MonitorModel::refilter(const monitor::Filter& filter) {
    rows_.reset(filter, namingOptions_);
    catchUp();
}

void MonitorModel::catchUp() {
    if (rows_.catchUp(recording(), visibleEnd(), QDeadlineTimer(kFilterSlice, Qt::PreciseTimer)))
        filtering_.stop();
    else
        filtering_.start(0);
    emit changed();
}

void MonitorModel::checkNotes() {
    const qint64 before = live_.diagnostics.findings().revision();
    if (!live_.diagnostics.checkNotes(live_.decoder, clock_()))
        noteCheck_.stop();
    if (live_.diagnostics.findings().revision() != before)
        emit changed();
}

} // namespace fivepin::ui
