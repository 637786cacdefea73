#pragma once

#include "engine/engine_update.h"
#include "traffic_meter.h"
#include "ui/look/parts.h"

#include <QElapsedTimer>
#include <QStatusBar>
#include <QTimer>

namespace fivepin::ui {

/// The rate of messages, the load that they would put on a DIN cable, and what has been lost.
class StatusLine final : public QStatusBar {
    Q_OBJECT

public:
    StatusLine();

    void showUpdate(const engine::EngineUpdate& latest);

signals:
    void helpWanted();

private:
    void showReading(TrafficMeter::Reading reading);
    void showLost(qint64 bytes);

    TrafficMeter meter_;
    QTimer timer_;
    QElapsedTimer sinceReading_;
    qint64 lostBytes_ = 0;
    QLabel* traffic_ = makeDimLabel();
    QLabel* lost_ = makeDimLabel();
};

} // namespace fivepin::ui
