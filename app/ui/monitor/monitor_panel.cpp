#include "monitor_panel.h"

#include "mapping/labels.h"
#include "ui/look/theme.h"
#include "ui/views/findings_view.h"
#include "ui/views/inspector.h"
#include "ui/views/plot_view.h"
#include "ui/views/state_view.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QShortcut>
#include <QSplitter>
#include <QStackedWidget>

namespace fivepin::ui {

MonitorPanel::MonitorPanel(session::Session& session, const MonitorSettings& settings)
    : session_(session), model_(new MonitorModel([&session] { return session.engine().now(); },
                                                 session.engine().startTime(), this)),
      finder_(new Finder(*model_, this)), captures_(new Captures(*model_, session.engine(), this)),
      filterBar_(new FilterBar(*model_, *finder_)),
      viewMenu_(new ViewMenu(*model_, session.devices(), settings)),
      captureMenu_(new CaptureMenu(*model_, *captures_, session)),
      sendBox_(new SendBox(*model_, session)),
      footer_(new MonitorFooter(*model_, *captures_, sendBox_)),
      log_(new LogView(*model_, *finder_)), views_(new QStackedWidget),
      inspector_(new Inspector(*model_)), tabs_(new QButtonGroup(this)) {
    auto* plot = new PlotView(*model_);
    auto* findings = new FindingsView(*model_);
    for (QWidget* view :
         std::initializer_list<QWidget*>{log_, new StateView(*model_), plot, findings}) {
        view->addActions(captureMenu_->rowActions());
        view->setContextMenuPolicy(Qt::ActionsContextMenu);
        views_->addWidget(view);
    }
    const auto showInLog = [this] {
        showTab(Log);
        log_->setFocus();
    };
    connect(plot, &PlotView::logWanted, this, showInLog);
    connect(findings, &FindingsView::logWanted, this, showInLog);
    arrange();
    connectParts();
    connectSession(session);
}

/// The widgets go before the model that they read.
MonitorPanel::~MonitorPanel() {
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void MonitorPanel::start() {
    viewMenu_->loadDevices();
    applySettings();
}

void MonitorPanel::arrange() {
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(space::kNormal, 0, space::kNormal, 0);
    bar->setSpacing(space::kTight);
    addTabs(*bar);
    bar->addWidget(filterBar_, 1);
    bar->addSpacing(space::kTight);
    for (QPushButton* menu : std::initializer_list<QPushButton*>{viewMenu_, captureMenu_}) {
        menu->setFlat(true);
        bar->addWidget(menu);
    }

    auto* splitter = new QSplitter;
    splitter->addWidget(views_);
    splitter->addWidget(inspector_);
    splitter->setStretchFactor(0, 1);
    splitter->setCollapsible(0, false);
    views_->setMinimumHeight(50);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 6, 0, 6);
    layout->setSpacing(space::kTight);
    layout->addLayout(bar);
    layout->addWidget(splitter, 1);
    layout->addWidget(footer_);
}

void MonitorPanel::addTabs(QBoxLayout& bar) {
    for (const Tab tab : {Log, State, Plot, Findings}) {
        const QKeySequence key(tr("Ctrl+%1").arg(tab + 1));
        const QString name = views_->widget(tab)->accessibleName();
        QPushButton* button = makeButton(name, key.toString(QKeySequence::NativeText));
        button->setAccessibleName(name);
        button->setCheckable(true);
        button->setObjectName("tab");
        tabs_->addButton(button, tab);
        bar.addWidget(button);
        connect(button, &QPushButton::toggled, this, [this, tab](bool on) {
            if (on)
                views_->setCurrentIndex(tab);
        });
        connect(new QShortcut(key, this), &QShortcut::activated, this, [this, tab] {
            showTab(tab);
            views_->currentWidget()->setFocus();
        });
    }
    showTab(Log);
}

void MonitorPanel::connectParts() {
    const auto onKey = [this](const QKeySequence& key, auto action) {
        connect(new QShortcut(key, this), &QShortcut::activated, this, action);
    };
    onKey(QKeySequence::Find, [this] { filterBar_->focusText(); });
    onKey(Qt::Key_F3, [this] { finder_->findNext(Finder::Way::Forward); });
    onKey(Qt::SHIFT | Qt::Key_F3, [this] { finder_->findNext(Finder::Way::Backward); });
    onKey(tr("Ctrl+L"), [this] { sendBox_->focusText(); });

    connect(filterBar_, &FilterBar::typingEnded, this, &MonitorPanel::typingEnded);
    connect(filterBar_, &FilterBar::statusReported, footer_, &MonitorFooter::showStatus);
    connect(captureMenu_, &CaptureMenu::statusReported, footer_, &MonitorFooter::showStatus);
    connect(captureMenu_, &CaptureMenu::controlWanted, this, &MonitorPanel::controlWanted);
    connect(captureMenu_, &CaptureMenu::songWanted, this, &MonitorPanel::songWanted);
    connect(captureMenu_, &CaptureMenu::ruleWanted, this, &MonitorPanel::ruleWanted);
    connect(finder_, &Finder::textChanged, this, [this] { footer_->showStatus({}, false); });
    connect(finder_, &Finder::notFound, this, [this](const QString& text) {
        footer_->showStatus(tr("No row has \"%1\".").arg(text), true);
    });
    connect(captures_, &Captures::errorOccurred, this, &MonitorPanel::errorOccurred);
    connect(viewMenu_, &ViewMenu::errorOccurred, this, &MonitorPanel::errorOccurred);
    connect(viewMenu_, &ViewMenu::fillWanted, this, &MonitorPanel::fillWanted);
    connect(viewMenu_, &ViewMenu::changed, this, &MonitorPanel::applySettings);
    connect(viewMenu_, &ViewMenu::changed, this, &MonitorPanel::settingsChanged);
    connect(log_, &LogView::zoomWanted, viewMenu_, &ViewMenu::zoom);
    connect(model_, &MonitorModel::changed, this, &MonitorPanel::showFindingCount);
    connect(model_, &MonitorModel::revealWanted, this, &MonitorPanel::uncover);
}

void MonitorPanel::connectSession(session::Session& session) {
    using session::Session;
    connect(&session, &Session::portsChanged, model_, [this, &session] {
        if (const auto* synth = session.findPort(ports::PortSpec::synth(), midi::Direction::Out))
            model_->exempt(synth->id);
        model_->append({}, session.names());
        applyNaming();
    });
    connect(&session.devices(), &session::PortDevices::changed, this, &MonitorPanel::applyNaming);
    connect(&session.controls(), &engine::ControlState::mappingChanged, this,
            &MonitorPanel::applyNaming);
    connect(&session, &Session::eventsLogged, model_,
            [this, &session](const session::Events& events) {
                model_->append(events, session.names());
            });
    connect(&session, &Session::copiesLost, model_, &MonitorModel::markLost);
    connect(&session, &Session::updateEnded, model_, &MonitorModel::showAppended);
}

void MonitorPanel::showTab(Tab tab) {
    tabs_->button(tab)->setChecked(true);
}

void MonitorPanel::applySettings() {
    log_->setLook(settings().textSize, settings().time);
    constexpr int kNeedsAllTheWidth = 32;
    inspector_->setHidden(settings().textSize >= kNeedsAllTheWidth);
    model_->setLimit(settings().limit);
    applyNaming();
}

/// A port that is no longer used keeps its device for the rows that it has left in the log.
void MonitorPanel::applyNaming() {
    monitor::NamingOptions options = viewMenu_->namingOptions();
    for (const engine::PortStatus& port : session_.ports()) {
        portDevices_.insert_or_assign(port.name, session_.devices().on(port.spec));
        const midi::Labels labels =
            mapping::labelsOf(session_.controls().mapping(),
                              {[&](const QString& name) { return port.isCalled(name); }, port.input,
                               port.output, port.board.has_value()});
        if (!labels.isEmpty())
            options.labels.insert_or_assign(port.name, labels);
    }
    for (const auto& [name, device] : portDevices_) {
        if (device && !options.deviceOn(name)) // A choice under View counts first.
            options.devices.push_back({name, device});
    }
    model_->setNamingOptions(options);
}

void MonitorPanel::showFindingCount() {
    const monitor::Findings::Map& all = model_->recording().diagnostics.findings().all();
    QAbstractButton& tab = *tabs_->button(Findings);
    tab.setText(all.empty() ? tr("Findings") : tr("Findings (%1)").arg(all.size()));
    setMark(tab, "warning",
            std::ranges::any_of(all, [](const auto& entry) { return entry.second.isTrouble(); }));
}

void MonitorPanel::uncover(EventNumber number) {
    if (model_->recording().history.contains(number) && filterBar_->uncover(number))
        footer_->showStatus(tr("The filter that hid this row has been taken back."), false);
}

} // namespace fivepin::ui
