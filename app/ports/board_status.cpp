#include "board_status.h"

#include "midi/text.h"

namespace fivepin::ports {

std::vector<BoardCounter> countersOf(const BoardStatus& board) {
    return {{"overruns", Text::tr("DIN IN overruns"), board.overruns},
            {"framing_errors", Text::tr("DIN IN framing errors"), board.framingErrors},
            {"bad_frames_to_board", Text::tr("Bad frames to the board"), board.badFramesToBoard},
            {"bad_frames_to_host", Text::tr("Bad frames from it"), board.badFramesToHost},
            {"out_lost", Text::tr("Bytes lost to DIN OUT"), board.outLost},
            {"thru_lost", Text::tr("Bytes lost in thru"), board.thruLost}};
}

QString boardName(link::Board kind) {
    switch (kind) {
    case link::Board::Uno: return Text::tr("Arduino Uno or Nano");
    case link::Board::Mega: return Text::tr("Arduino Mega 2560");
    case link::Board::Leonardo: return Text::tr("Arduino Leonardo or Micro");
    default: return Text::tr("An unknown board");
    }
}

QString tempoText(Tempo tempo) {
    return QString::number(tempo.hundredths() / 100.0, 'f', 2);
}

} // namespace fivepin::ports
