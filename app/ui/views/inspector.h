#pragma once

#include "hex_view.h"
#include "monitor_model.h"
#include "ui/look/parts.h"
#include "wire_view.h"

#include <QScrollArea>

namespace fivepin::ui {

/// The selected message: its meaning, where it came from and went, its fields, bits and waveform.
class Inspector final : public QScrollArea {
    Q_OBJECT

public:
    explicit Inspector(MonitorModel& model);

    QSize sizeHint() const override { return {340, 200}; }
    QSize minimumSizeHint() const override { return {310, 50}; }

private:
    void refresh();
    QString factsText() const;
    void showDestinations();
    void showBytesFrom(qsizetype offset);

    MonitorModel& model_;
    midi::Event event_;
    QLabel* title_ = makeLabel();
    QLabel* detail_ = makeNote({});
    QLabel* facts_ = makeNote({});
    QLabel* lost_ = makeNote({});
    QLabel* copies_ = makeNote({});
    HexView* hex_ = new HexView;
    WireView* wire_ = new WireView;
};

} // namespace fivepin::ui
