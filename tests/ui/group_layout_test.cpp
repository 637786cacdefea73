#include "support/bytes.h"
#include "support/suite.h"
#include "ui/surface/group_layout.h"
#include <QRegion>

namespace fivepin::test {

class GroupLayoutTest : public QObject {
    Q_OBJECT

    static std::vector<ui::GroupItems> groupsFrom(Dice& dice) {
        std::vector<ui::GroupItems> groups(1 + dice.below(12));
        for (ui::GroupItems& items : groups) {
            for (int left = 1 + dice.below(dice.below(5) == 0 ? 60 : 8); left > 0; --left)
                items.push_back(
                    {44 + dice.below(80), static_cast<ui::GroupItem::Height>(dice.below(3))});
        }
        return groups;
    }

private slots:
    void everyControlHasAPlaceOfItsOwnInItsGroup() {
        Dice dice(15);
        for (int round = 0; round < 200; ++round) {
            const std::vector<ui::GroupItems> groups = groupsFrom(dice);
            const QSize room(500 + dice.below(1500), 100 + dice.below(800));
            const ui::GroupLayout layout = ui::GroupLayout::of(groups, room, 12);
            QVERIFY(layout.size.width() <= room.width() ||
                    layout.size.height() <= room.height() - 12);
            QRegion taken;
            for (const ui::GroupLayout::Group& group : layout.groups) {
                QVERIFY(QRect(QPoint(), layout.size).contains(group.frame));
                for (const QRect& item : group.items) {
                    QVERIFY(item.width() >= 36 && item.height() >= 20 &&
                            group.frame.contains(item));
                    QVERIFY(!taken.intersects(item.adjusted(1, 1, -1, -1)));
                    taken += item;
                }
            }
        }
    }
};

FIVEPIN_TEST(GroupLayoutTest);

} // namespace fivepin::test

#include "group_layout_test.moc"
