#pragma once

#include "incoming_notes.h"
#include "midi/names.h"
#include "piano_layout.h"

#include <QWidget>

namespace fivepin::ui {

/// The painted piano. It says what the pointer does and shows what it is told to.
class Piano final : public QWidget {
    Q_OBJECT

public:
    Piano();

    void setPianoSize(PianoSize size);
    /// The notes under the computer's keys: marked, and always in view.
    void setTypedRange(NoteRange range);
    void setMiddleC(midi::MiddleC middleC);
    void setLitKeys(const LitKeys& keys);

    const LitKeys& litKeys() const { return lit_; }
    PianoLayout keyLayout() const;
    QSize sizeHint() const override { return {1100, 128}; }
    QSize minimumSizeHint() const override { return {520, 72}; }

signals:
    /// In a glissando one press follows another, with no release between.
    void pressed(fivepin::Note note, fivepin::Value7 velocity);
    void released();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    QString labelOf(Note note) const;
    void touch(QPointF point);
    void lift();

    PianoSize size_ = PianoSize::Keys88;
    NoteRange typed_{Note(60), Note(60)};
    midi::MiddleC middleC_ = midi::MiddleC::C4;
    LitKeys lit_;
    bool dragging_ = false;
    std::optional<Note> touched_;
};

} // namespace fivepin::ui
