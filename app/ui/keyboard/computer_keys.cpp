#include "computer_keys.h"

#include "key_positions.h"
#include "key_repeat.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>

namespace fivepin::ui {

using engine::Finger;

ComputerKeys::ComputerKeys(engine::Performer& performer, QWidget& owner)
    : QObject(&owner), performer_(performer), owner_(owner) {
    stopReleasesOnRepeat();
    QCoreApplication::instance()->installEventFilter(this);
}

NoteRange ComputerKeys::range() const {
    return {Note(kLowestTypedNote + 12 * octave_), Note(kHighestTypedNote + 12 * octave_)};
}

bool ComputerKeys::eventFilter(QObject* watched, QEvent* event) {
    // A key reaches its QWindow once, before it is offered to widget after widget.
    if (event->type() == QEvent::KeyPress && watched->isWindowType())
        return press(*static_cast<QKeyEvent*>(event));
    if (event->type() == QEvent::KeyRelease && watched->isWindowType())
        release(*static_cast<QKeyEvent*>(event));
    if (event->type() == QEvent::WindowDeactivate && watched == &owner_) {
        down_.clear();
        performer_.releaseAll(Finger::Kind::ComputerKey);
        releasePedal();
    }
    return false;
}

bool ComputerKeys::isPlaying() const {
    return QApplication::activeWindow() == owner_.window() &&
           QApplication::activePopupWidget() == nullptr &&
           qobject_cast<QLineEdit*>(QApplication::focusWidget()) == nullptr;
}

bool ComputerKeys::press(const QKeyEvent& event) {
    constexpr auto kCommand = Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier;
    if (!isPlaying() || event.modifiers().testAnyFlags(kCommand))
        return false;

    if (event.key() == Qt::Key_Space) {
        QWidget* focus = QApplication::focusWidget();
        if (qobject_cast<QAbstractButton*>(focus) != nullptr ||
            qobject_cast<QComboBox*>(focus) != nullptr)
            return false; // Reached with Tab, to be pressed.
        if (!std::exchange(pedalDown_, true))
            performer_.setSustain(true);
        return true;
    }

    const std::optional<KeyPosition> key = positionOf(event);
    if (key && down_.insert(key->id).second) {
        performer_.press({Finger::Kind::ComputerKey, key->id}, Note(key->note + 12 * octave_),
                         velocity_);
    }
    return key.has_value();
}

/// A release counts wherever the focus has gone since, and is left for others to see too.
void ComputerKeys::release(const QKeyEvent& event) {
    if (event.isAutoRepeat())
        return;
    if (event.key() == Qt::Key_Space)
        releasePedal();
    else if (const auto key = positionOf(event); key && down_.erase(key->id) > 0)
        performer_.release({Finger::Kind::ComputerKey, key->id});
}

void ComputerKeys::releasePedal() {
    if (std::exchange(pedalDown_, false))
        performer_.setSustain(false);
}

} // namespace fivepin::ui
