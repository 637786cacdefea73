#include "piano_layout.h"

#include <algorithm>
#include <array>

namespace fivepin::ui {
namespace {

constexpr std::array<int, 7> kWhiteSemitones{0, 2, 4, 5, 7, 9, 11};
/// For each semitone, the white key at or just below it.
constexpr std::array<int, 12> kWhiteBelow{0, 0, 1, 1, 2, 3, 3, 4, 4, 5, 5, 6};
/// As on a real piano, a black key sits off the join, away from the middle of its group.
constexpr std::array<qreal, 12> kBlackOffset{0, -0.09, 0, 0.09, 0, 0, -0.12, 0, 0, 0, 0.12, 0};
constexpr qreal kBlackWidth = 0.6;
constexpr qreal kBlackLength = 0.62;
constexpr int kSoftest = 16;

int whiteBelow(Note note) {
    return note.value() / 12 * 7 + kWhiteBelow.at(note.value() % 12);
}

Note whiteNote(int index) {
    return Note(index / 7 * 12 + kWhiteSemitones.at(index % 7));
}

NoteRange usualRange(PianoSize size) {
    switch (size) {
    case PianoSize::Keys49: return {Note(36), Note(84)};
    case PianoSize::Keys61: return {Note(36), Note(96)};
    case PianoSize::Keys88: return {Note(21), Note(108)};
    case PianoSize::Keys128: break;
    }
    return {Note(0), Note(127)};
}

int whiteCount(PianoSize size) {
    return whiteBelow(usualRange(size).high) - whiteBelow(usualRange(size).low) + 1;
}

int firstWhite(PianoSize size, NoteRange mustShow) {
    const int last = whiteBelow(mustShow.high) + (isBlackKey(mustShow.high) ? 1 : 0);
    const int first = std::max(whiteBelow(usualRange(size).low), last - whiteCount(size) + 1);
    return std::min(first, whiteBelow(mustShow.low));
}

} // namespace

bool isBlackKey(Note note) {
    return whiteNote(whiteBelow(note)) != note;
}

PianoLayout::PianoLayout(PianoSize size, NoteRange mustShow, const QRectF& area)
    : area_(area), firstWhite_(firstWhite(size, mustShow)),
      whiteWidth_(area.width() / whiteCount(size)), range_{whiteNote(firstWhite_),
                                                           whiteNote(firstWhite_ +
                                                                     whiteCount(size) - 1)} {}

QRectF PianoLayout::keyRect(Note note) const {
    const qreal left = area_.left() + (whiteBelow(note) - firstWhite_) * whiteWidth_;
    if (!isBlackKey(note))
        return {left, area_.top(), whiteWidth_, area_.height()};
    const qreal offset = 1 + kBlackOffset.at(note.value() % 12) - kBlackWidth / 2;
    return {left + offset * whiteWidth_, area_.top(), kBlackWidth * whiteWidth_,
            kBlackLength * area_.height()};
}

std::optional<Note> PianoLayout::noteAt(QPointF point) const {
    for (const bool black : {true, false}) {
        for (int number = range_.low.value(); number <= range_.high.value(); ++number) {
            if (const Note note(number); isBlackKey(note) == black && keyRect(note).contains(point))
                return note;
        }
    }
    return std::nullopt;
}

Value7 PianoLayout::velocityAt(Note note, QPointF point) const {
    // The last twentieth is all 127, or that would take a hit on the very edge.
    const qreal along = (point.y() - area_.top()) / (0.95 * keyRect(note).height());
    return Value7(kSoftest + qRound(std::clamp(along, 0.0, 1.0) * (127 - kSoftest)));
}

} // namespace fivepin::ui
