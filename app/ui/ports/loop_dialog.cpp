#include "loop_dialog.h"

#include "midi/text.h"
#include "port_menu.h"
#include "ui/look/theme.h"

#include <QFormLayout>
#include <QHideEvent>

namespace fivepin::ui {

using ports::PortSpec;
using session::LoopMeasurement;

void LoopDialog::present(session::Session& session, CatalogWatcher& watcher, QWidget& window) {
    auto* dialog = window.findChild<LoopDialog*>();
    if (dialog == nullptr)
        dialog = new LoopDialog(session, watcher, window);
    dialog->show();
    dialog->raise();
    dialog->activateWindow();
}

LoopDialog::LoopDialog(session::Session& session, CatalogWatcher& watcher, QWidget& window)
    : QDialog(&window), session_(session), watcher_(watcher) {
    setWindowTitle(tr("Measure a loop"));
    auto* form = new QFormLayout;
    for (Choice* list : {output_, input_}) {
        list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        form->addRow(list->accessibleName(), list);
    }
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    figures_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    figures_->setAlignment(Qt::AlignTop);
    figures_->setMinimumHeight(4 * fontMetrics().lineSpacing() + space::kTight);
    button_->setDefault(true);
    auto* foot = new QHBoxLayout;
    foot->addWidget(note_, 1);
    foot->addWidget(button_, 0, Qt::AlignBottom);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(space::kSection, space::kSection, space::kSection, space::kWide);
    layout->setSpacing(space::kWide);
    layout->addLayout(form);
    layout->addWidget(histogram_, 1);
    layout->addWidget(figures_);
    layout->addLayout(foot);

    const auto fillLists = [this] {
        fill(*output_, midi::Direction::Out);
        fill(*input_, midi::Direction::In);
        button_->setEnabled(measurement_ || (output_->count() > 0 && input_->count() > 0));
    };
    connect(&watcher, &CatalogWatcher::changed, this, fillLists);
    connect(&session, &session::Session::setupChanged, this, fillLists);
    connect(output_, &Choice::activated, this, [this] {
        if (const int same = input_->findData(output_->currentData()); same >= 0)
            input_->setCurrentIndex(same);
    });
    connect(button_, &QPushButton::clicked, this, [this] { measurement_ ? stop() : start(); });
    connect(&session, &session::Session::aboutToPanic, this, &LoopDialog::stop);
    watcher.followWhileShown(*this);
    fillLists();
}

/// Those in use come first. A serial port must be in use, since only then is its baud rate known.
void LoopDialog::fill(Choice& list, midi::Direction direction) {
    const bool isInput = direction == midi::Direction::In;
    engine::Setup::Specs specs = isInput ? session_.setup().inputs : session_.setup().outputs;
    for (const ports::AvailablePort& port : portsOnOffer(watcher_.catalog())) {
        if ((isInput ? port.input : port.output) && port.spec.kind != PortSpec::Kind::Serial &&
            std::ranges::count(specs, port.spec) == 0)
            specs.push_back(port.spec);
    }
    std::erase(specs, PortSpec::synth());
    const QVariant chosen = list.currentData();
    list.clear();
    for (const PortSpec& spec : specs)
        list.addItem(printable(session_.nameOf(spec, direction)), spec.toString());
    list.setCurrentIndex(std::max(list.findData(chosen), 0));
}

void LoopDialog::start() {
    histogram_->setBars({});
    figures_->clear();
    setNote(*note_, tr("Opening the ports…"), false);
    measurement_ = std::make_unique<LoopMeasurement>(
        session_, PortSpec::parse(output_->currentData().toString()),
        PortSpec::parse(input_->currentData().toString()));
    connect(measurement_.get(), &LoopMeasurement::progressed, this,
            [this](int percent) { setNote(*note_, tr("Measuring: %1%").arg(percent), false); });
    connect(measurement_.get(), &LoopMeasurement::finished, this, &LoopDialog::showResult,
            Qt::QueuedConnection);
    connect(
        measurement_.get(), &LoopMeasurement::failed, this,
        [this](const ports::Problem& problem) {
            stop();
            setNote(*note_, printable(problem.text()), true);
        },
        Qt::QueuedConnection);
    button_->setText(tr("Stop"));
}

void LoopDialog::stop() {
    if (!measurement_)
        return;
    measurement_.reset();
    button_->setText(tr("Measure"));
    setNote(*note_, {}, false);
}

void LoopDialog::showResult(const session::LoopResult& result) {
    stop();
    if (const std::optional<ports::Problem> problem = result.problem())
        setNote(*note_, problem->text(), true);
    if (result.roundTrips.empty())
        return;
    histogram_->setBars(result.histogram());
    QStringList lines;
    for (const auto& [name, value] : result.figures())
        lines += tr("%1: %2").arg(name, value);
    figures_->setText(lines.join(u'\n'));
}

void LoopDialog::hideEvent(QHideEvent* event) {
    if (!event->spontaneous())
        stop();
}

} // namespace fivepin::ui
