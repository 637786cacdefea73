#include "device_list.h"

#include <QBoxLayout>

namespace fivepin::ui {

DeviceList::DeviceList(devices::Library library) : library_(std::move(library)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(list_);
    setFocusProxy(list_);
    list_->setAdvice(tr("Reading the library…"), {});
    connect(list_, &SearchList::searchChanged, this, [this] { fill({}); });
    connect(list_, &SearchList::currentChanged, this, &DeviceList::currentChanged);
    connect(list_, &SearchList::entered, this, &DeviceList::entered);
}

void DeviceList::reload(const QString& goTo) {
    files_.run([library = library_] { return library.index(); },
               [this, goTo](devices::Index index) {
                   const QString keep =
                       goTo.isEmpty() && current() != nullptr ? current()->name : goTo;
                   shown_.clear();
                   index_ = std::move(index);
                   if (!goTo.isEmpty())
                       list_->clearSearch();
                   list_->setAdvice(tr("No instrument has those words"),
                                    tr("Get more below, or describe yours with New."));
                   fill(keep);
                   emit loaded(index_.warnings);
               });
}

void DeviceList::setClues(const devices::Clues& clues, const QString& identity,
                          const QString& inUse) {
    const bool isNews =
        clues.portName != clues_.portName || clues.manufacturer != clues_.manufacturer;
    clues_ = clues;
    inUse_ = inUse;
    const auto refill = [this, isNews] {
        fill(current() != nullptr && (!isNews || !list_->words().isEmpty()) ? current()->name
                                                                            : QString());
    };
    refill();
    if (!identity.isEmpty()) {
        files_.run([library = library_, identity] { return library.deviceWithIdentity(identity); },
                   [=, this](const QString& device) {
                       if (clues_.portName == clues.portName && !device.isEmpty()) {
                           clues_.chosenBefore = device;
                           refill();
                       }
                   });
    }
}

const devices::Entry* DeviceList::current() const {
    const int row = list_->current();
    return row >= 0 && row < std::ssize(shown_) ? shown_[row] : nullptr;
}

void DeviceList::clearSearch() {
    list_->clearSearch();
    fill({});
}

void DeviceList::fill(const QString& keep) {
    const bool isSearch = !list_->words().isEmpty();
    const devices::Entry* used = index_.find(inUse_);
    const std::vector<const devices::Entry*> suggested = devices::suggest(index_, clues_);
    shown_ = devices::search(index_, list_->text());
    const auto rank = [&](const devices::Entry* entry) {
        return entry == used ? -1 : std::ranges::find(suggested, entry) - suggested.begin();
    };
    if (!isSearch)
        std::ranges::stable_sort(shown_, {}, rank);

    std::vector<SearchList::Row> rows;
    int current = isSearch || used != nullptr || !suggested.empty() ? 0 : -1;
    const devices::Entry* kept = index_.find(keep);
    for (const devices::Entry* entry : shown_) {
        const bool isLikely = rank(entry) < std::ssize(suggested);
        current = entry == kept ? static_cast<int>(rows.size()) : current;
        rows.push_back({entry->name,
                        entry == used ? tr("on this port")
                        : isLikely    ? tr("suggested")
                                      : entry->summary(),
                        isLikely});
    }
    list_->setRows(std::move(rows), current);
}

} // namespace fivepin::ui
