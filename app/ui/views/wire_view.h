#pragma once

#include "monitor/wire.h"

#include <QWidget>

namespace fivepin::ui {

/// Up to three bytes side by side: what each is, its bits, and its waveform at 31,250 baud.
class WireView final : public QWidget {
    Q_OBJECT

public:
    WireView();

    /// `bytesBefore` were on the wire ahead of these, which sets the time axis.
    void setFields(std::vector<monitor::ByteField> fields, qsizetype bytesBefore);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<monitor::ByteField> fields_;
    qsizetype bytesBefore_ = 0;
};

} // namespace fivepin::ui
