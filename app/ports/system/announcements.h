#pragma once

#include <cstdint>
#include <functional>

namespace fivepin::ports {

/// Hears whenever a MIDI system that is open says that ports or connections have come or gone.
class AnnouncementListener {
public:
    /// `onAnnounced` is called on a system's thread, and must only wake another.
    explicit AnnouncementListener(std::function<void()> onAnnounced);
    ~AnnouncementListener();
    AnnouncementListener(const AnnouncementListener&) = delete;
    AnnouncementListener& operator=(const AnnouncementListener&) = delete;

private:
    std::function<void()> onAnnounced_;
};

/// For the systems.
void announcePortChange();

/// Tells whether there has been an announcement since it was last asked. At first it says yes.
class AnnouncementFlag {
public:
    bool take();

private:
    std::uint64_t seen_ = 0;
};

} // namespace fivepin::ports
