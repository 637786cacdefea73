#include "announcements.h"

#include <atomic>
#include <mutex>
#include <utility>
#include <vector>

namespace fivepin::ports {
namespace {

struct Announcements {
    std::atomic<std::uint64_t> count = 1;
    std::mutex mutex;
    std::vector<const std::function<void()>*> listeners;
};

/// Never destroyed, since a thread that is stuck in a driver may outlive main().
Announcements& announcements() {
    static auto* const all = new Announcements;
    return *all;
}

} // namespace

AnnouncementListener::AnnouncementListener(std::function<void()> onAnnounced)
    : onAnnounced_(std::move(onAnnounced)) {
    const std::scoped_lock lock(announcements().mutex);
    announcements().listeners.push_back(&onAnnounced_);
}

AnnouncementListener::~AnnouncementListener() {
    const std::scoped_lock lock(announcements().mutex);
    std::erase(announcements().listeners, &onAnnounced_);
}

void announcePortChange() {
    ++announcements().count;
    const std::scoped_lock lock(announcements().mutex);
    for (const auto* listener : announcements().listeners)
        (*listener)();
}

bool AnnouncementFlag::take() {
    const std::uint64_t count = announcements().count;
    return std::exchange(seen_, count) != count;
}

} // namespace fivepin::ports
