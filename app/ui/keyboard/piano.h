#pragma once

#include "incoming_notes.h"
#include "midi/device/description.h"
#include "piano_layout.h"

#include <QWidget>

namespace fivepin::ui {

/// The painted piano. It says what the mouse and fingers do and shows what it is told to.
class Piano final : public QWidget {
    Q_OBJECT

public:
    /// By note.
    using Labels = std::array<QString, kNoteCount>;
    /// The mouse, or one finger.
    enum class Pointer : std::uint32_t { Mouse };

    Piano();

    void setPianoSize(PianoSize size);
    /// The notes under the computer's keys: marked, and always in view.
    void setTypedRange(NoteRange range);
    void setLabels(const Labels& labels);
    /// A drum's name runs along its key.
    void setKeyNames(const midi::KeyNames& names);
    void setLitKeys(const LitKeys& keys);

    const LitKeys& litKeys() const { return lit_; }
    const Labels& labels() const { return labels_; }
    const midi::KeyNames& keyNames() const { return keyNames_; }
    PianoLayout keyLayout() const;
    QSize sizeHint() const override { return {1100, 128}; }
    QSize minimumSizeHint() const override { return {520, 72}; }

signals:
    /// In a glissando one press follows another, with no release between.
    void pressed(fivepin::ui::Piano::Pointer pointer, fivepin::Note note, fivepin::Value7 velocity);
    void released(fivepin::ui::Piano::Pointer pointer);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    QString labelOf(Note note) const;
    void follow(const QTouchEvent& event);
    void touch(Pointer pointer, QPointF point);
    void lift(Pointer pointer);

    PianoSize size_ = PianoSize::Keys88;
    NoteRange typed_{Note(60), Note(60)};
    Labels labels_;
    midi::KeyNames keyNames_;
    LitKeys lit_;
    bool dragging_ = false;
    std::map<Pointer, Note> touched_;
};

} // namespace fivepin::ui
