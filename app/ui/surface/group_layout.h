#pragma once

// Where the groups of a panel go, and the controls in them.

#include <QRect>

#include <vector>

namespace fivepin::ui {

constexpr int kGroupTitleHeight = 22;

struct GroupItem {
    enum class Height : std::uint8_t {
        Whole, ///< Of its group.
        OneRow,
        HalfRow,
    };
    int width; ///< At a scale of 1.
    Height height;
};
using GroupItems = std::vector<GroupItem>;

struct GroupLayout {
    struct Group {
        QRect frame;
        std::vector<QRect> items; ///< In the order in which they were given.
    };
    std::vector<Group> groups;
    QSize size; ///< Larger than the room in one direction at most.

    /// With the largest controls that fit. If the smallest do not, a low room gets one long row,
    /// and any other more rows than it shows. `scrollBar` is the thickness of one.
    static GroupLayout of(const std::vector<GroupItems>& groups, QSize room, int scrollBar);
};

} // namespace fivepin::ui
