#include "group_layout.h"

#include "ui/look/theme.h"

#include <QWidget>

#include <algorithm>
#include <numeric>
#include <span>

namespace fivepin::ui {
namespace {

constexpr qreal kRowHeight = 90;
constexpr qreal kSmallestScale = 0.9;
constexpr qreal kLargestScale = 1.5;
constexpr int kFramePadding = space::kTight;
constexpr int kFrameGap = 6;
constexpr int kNarrowestGroup = 84;

/// Items of one height in a grid, filled row by row.
struct ItemGrid {
    std::vector<std::size_t> items;
    std::vector<int> columns; ///< Their widths.
};

/// One group with a given number of rows.
struct GroupShape {
    std::vector<ItemGrid> grids;
    int rows = 1;
    int innerWidth = 0; ///< At a scale of 1.

    int width(qreal scale) const {
        return std::max(kNarrowestGroup, qRound(innerWidth * scale) + 2 * kFramePadding);
    }
    int height(qreal scale) const {
        return qRound(rows * kRowHeight * scale) + kGroupTitleHeight + kFramePadding;
    }
};

GroupShape shapeOf(const GroupItems& items, int rows, bool wrapsWhole) {
    using enum GroupItem::Height;
    GroupShape shape{.grids = {}, .rows = rows};
    for (const GroupItem::Height height : {Whole, OneRow, HalfRow}) {
        ItemGrid grid;
        for (std::size_t index = 0; index < items.size(); ++index) {
            if (items[index].height == height)
                grid.items.push_back(index);
        }
        const std::size_t most = height == HalfRow                ? 2 * rows
                                 : height == OneRow || wrapsWhole ? rows
                                                                  : 1;
        grid.columns.resize((grid.items.size() + most - 1) / most);
        for (std::size_t place = 0; place < grid.items.size(); ++place) {
            int& column = grid.columns[place % grid.columns.size()];
            column = std::max(column, items[grid.items[place]].width);
        }
        shape.innerWidth += std::reduce(grid.columns.begin(), grid.columns.end());
        if (!grid.items.empty())
            shape.grids.push_back(std::move(grid));
    }
    return shape;
}

/// A group that is too wide gets more rows than the others.
GroupShape shapeWithin(const GroupItems& items, int rows, qreal scale, int width) {
    GroupShape shape = shapeOf(items, rows, false);
    for (int more = rows; shape.width(scale) > width && more <= std::ssize(items); ++more)
        shape = shapeOf(items, more, true);
    return shape;
}

/// Groups side by side.
using Shelf = std::span<const GroupShape>;

struct Arrangement {
    std::vector<GroupShape> shapes;
    qreal scale = 1;

    std::vector<Shelf> shelves(int width) const {
        std::vector<Shelf> all;
        int used = width;
        for (const GroupShape& shape : shapes) {
            used += kFrameGap + shape.width(scale);
            if (used > width) {
                all.emplace_back(&shape, 0);
                used = shape.width(scale);
            }
            all.back() = {all.back().data(), all.back().size() + 1};
        }
        return all;
    }
    int heightOf(Shelf shelf) const {
        return std::ranges::max(shelf, {}, &GroupShape::rows).height(scale);
    }
    int widthOf(Shelf shelf) const {
        return std::accumulate(shelf.begin(), shelf.end(), -kFrameGap,
                               [this](int sum, const GroupShape& shape) {
                                   return sum + kFrameGap + shape.width(scale);
                               });
    }
    int heightOf(const std::vector<Shelf>& all) const {
        return std::accumulate(all.begin(), all.end(), -kFrameGap, [this](int sum, Shelf shelf) {
            return sum + kFrameGap + heightOf(shelf);
        });
    }
    /// As many and as high as at full width, but as even as they can be.
    std::vector<Shelf> evenShelves(int width) const {
        constexpr int kStep = 8;
        const int height = heightOf(shelves(width));
        while (width > kStep && heightOf(shelves(width - kStep)) <= height)
            width -= kStep;
        return shelves(width);
    }
};

Arrangement arrangementOf(const std::vector<GroupItems>& groups, int rows, qreal scale, int width) {
    Arrangement arrangement{.shapes = {}, .scale = scale};
    for (const GroupItems& items : groups)
        arrangement.shapes.push_back(shapeWithin(items, rows, scale, width));
    return arrangement;
}

/// The lowest of those with one to three rows in each group.
Arrangement lowestAt(const std::vector<GroupItems>& groups, qreal scale, int width) {
    Arrangement best = arrangementOf(groups, 1, scale, width);
    for (const int rows : {2, 3}) {
        const Arrangement other = arrangementOf(groups, rows, scale, width);
        if (other.heightOf(other.shelves(width)) < best.heightOf(best.shelves(width)))
            best = other;
    }
    return best;
}

GroupLayout::Group placeItems(const GroupShape& shape, const GroupItems& items, QRect frame,
                              qreal scale) {
    GroupLayout::Group group{frame, std::vector<QRect>(items.size())};
    const QRectF inside =
        frame.adjusted(kFramePadding, kGroupTitleHeight, -kFramePadding, -kFramePadding);
    const qreal stretch = inside.width() / std::max(1, shape.innerWidth);
    qreal left = inside.left();
    for (const ItemGrid& grid : shape.grids) {
        const std::size_t rows =
            (grid.items.size() + grid.columns.size() - 1) / grid.columns.size();
        const GroupItem::Height kind = items[grid.items.front()].height;
        const qreal pitch = inside.height() / static_cast<qreal>(rows);
        // In a group of one row, all names stand on one line.
        const bool fills = kind == GroupItem::Height::Whole ||
                           (kind == GroupItem::Height::OneRow && pitch < 1.4 * kRowHeight * scale);
        const qreal height =
            fills
                ? pitch
                : std::min(pitch, kRowHeight * scale / (kind == GroupItem::Height::OneRow ? 1 : 2));
        for (std::size_t column = 0; column < grid.columns.size(); ++column) {
            const qreal width = grid.columns[column] * stretch;
            const qreal own = std::min(width - 2, grid.columns[column] * scale * 1.15);
            qreal top = inside.top() + (pitch - height) / 2;
            for (std::size_t place = column; place < grid.items.size();
                 place += grid.columns.size()) {
                group.items[grid.items[place]] =
                    QRectF(left + (width - own) / 2, top, own, height).toRect();
                top += pitch;
            }
            left += width;
        }
    }
    return group;
}

/// Each shelf is stretched to the whole width, and a little in height.
GroupLayout layOut(const std::vector<GroupItems>& groups, const Arrangement& arrangement,
                   QSize room) {
    constexpr qreal kMostStretch = 1.25;
    const std::vector<Shelf> shelves = arrangement.evenShelves(room.width());
    const int natural = arrangement.heightOf(shelves);
    const qreal taller = std::clamp(static_cast<qreal>(room.height()) / natural, 1.0, kMostStretch);
    GroupLayout layout{.groups = {}, .size = {room.width(), std::max(room.height(), natural)}};
    qreal top = (layout.size.height() - natural * taller) / 2;
    for (const Shelf shelf : shelves) {
        const int gaps = kFrameGap * static_cast<int>(shelf.size() - 1);
        const qreal wider =
            static_cast<qreal>(room.width() - gaps) / (arrangement.widthOf(shelf) - gaps);
        const qreal height = arrangement.heightOf(shelf) * taller;
        qreal left = 0;
        for (const GroupShape& shape : shelf) {
            const qreal width = shape.width(arrangement.scale) * wider;
            const QRect frame(QPoint(qRound(left), qRound(top)),
                              QPoint(qRound(left + width) - 1, qRound(top + height) - 1));
            layout.groups.push_back(
                placeItems(shape, groups[layout.groups.size()], frame, arrangement.scale));
            left += width + kFrameGap;
        }
        top += height + kFrameGap;
    }
    return layout;
}

} // namespace

GroupLayout GroupLayout::of(const std::vector<GroupItems>& groups, QSize room, int scrollBar) {
    constexpr int kScaleSteps = 12;
    if (groups.empty())
        return {};
    for (int step = kScaleSteps; step >= 0; --step) {
        const qreal scale = kSmallestScale + (kLargestScale - kSmallestScale) * step / kScaleSteps;
        const Arrangement arrangement = lowestAt(groups, scale, room.width());
        if (arrangement.heightOf(arrangement.shelves(room.width())) <= room.height())
            return layOut(groups, arrangement, room);
    }
    if (room.height() >= 2 * GroupShape().height(kSmallestScale)) {
        const int width = room.width() - scrollBar;
        return layOut(groups, lowestAt(groups, 1, width), {width, room.height()});
    }
    const int height = room.height() - scrollBar;
    Arrangement row = arrangementOf(groups, 1, 1, QWIDGETSIZE_MAX);
    row.scale = std::clamp((height - GroupShape().height(0)) / kRowHeight, 0.5, 1.0);
    // Names need their width, however low the row is.
    const int width = std::max(room.width(), qRound(row.widthOf(row.shapes) / row.scale));
    GroupLayout layout = layOut(groups, row, {width, height});
    layout.size.setHeight(height);
    return layout;
}

} // namespace fivepin::ui
