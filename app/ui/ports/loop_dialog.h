#pragma once

#include "catalog_watcher.h"
#include "histogram_view.h"
#include "session/loop_measurement.h"
#include "ui/look/parts.h"

#include <QDialog>

namespace fivepin::ui {

/// Measures a loop from any output to any input. It blocks nothing.
class LoopDialog final : public QDialog {
    Q_OBJECT

public:
    /// Brings the window's one dialog to the front.
    static void present(session::Session& session, CatalogWatcher& watcher, QWidget& window);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    LoopDialog(session::Session& session, CatalogWatcher& watcher, QWidget& window);

    void fill(Choice& list, midi::Direction direction);
    void start();
    void stop();
    void showResult(const session::LoopResult& result);

    session::Session& session_;
    const CatalogWatcher& watcher_;
    Choice* output_ = new Choice(tr("From the output"));
    Choice* input_ = new Choice(tr("To the input"));
    QPushButton* button_ = new QPushButton(tr("Measure"));
    HistogramView* histogram_ = new HistogramView;
    QLabel* figures_ = makeLabel();
    QLabel* note_ = makeNote({});
    std::unique_ptr<session::LoopMeasurement> measurement_;
};

} // namespace fivepin::ui
