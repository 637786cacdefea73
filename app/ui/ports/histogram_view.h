#pragma once

#include "session/loop_result.h"

#include <QWidget>

namespace fivepin::ui {

/// How many messages took how long round a loop.
class HistogramView final : public QWidget {
    Q_OBJECT

public:
    HistogramView();

    void setBars(std::vector<session::LoopResult::Bar> bars);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<session::LoopResult::Bar> bars_;
};

} // namespace fivepin::ui
