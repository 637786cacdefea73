#include "pedal_column.h"

#include "ui/look/parts.h"
#include "ui/look/theme.h"

#include <QBoxLayout>

namespace fivepin::ui {

PedalColumn::PedalColumn(engine::Keyboard& keyboard) {
    using engine::Pedal;
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(space::kTight);
    const auto add = [&](const QString& name, const QString& tip, auto isDown, auto set) {
        QPushButton* button = makeButton(name, tip);
        button->setCheckable(true);
        button->setObjectName("pedal");
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
        connect(button, &QPushButton::clicked, this, set);
        connect(&keyboard, &engine::Keyboard::pedalsChanged, button,
                [button, isDown] { button->setChecked(isDown()); });
        layout->addWidget(button);
    };
    const auto addPedal = [&](Pedal pedal, const QString& name, const QString& tip) {
        add(
            name, tip, [&keyboard, pedal] { return keyboard.isDown(pedal); },
            [&keyboard, pedal](bool down) { keyboard.setPedal(pedal, down); });
    };
    add(
        tr("Hold"), tr("Keys sound until they are struck again, even in another window."),
        [&keyboard] { return keyboard.isHolding(); },
        [&keyboard](bool on) { keyboard.setHold(on); });
    addPedal(Pedal::Soft, tr("Soft"), tr("The soft pedal"));
    addPedal(Pedal::Sostenuto, tr("Sostenuto"), tr("Sustains only the notes that are down now."));
    addPedal(Pedal::Sustain, tr("Sustain"), tr("The sustain pedal. Space holds it down."));
}

} // namespace fivepin::ui
