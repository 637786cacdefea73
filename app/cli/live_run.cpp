#include "live_run.h"

#include "console.h"

namespace fivepin::cli {

using engine::PortStatus;
using session::Session;
using State = PortStatus::State;

namespace {

/// What the PORT of --device is looked for in.
QString namesOf(const ports::PortSpec& port, const QString& name) {
    return port.toString() + u'\n' + name;
}

} // namespace

Exit LiveRun::run(const engine::Setup& setup, Hooks hooks, IfMissing ifMissing) {
    hooks_ = std::move(hooks);
    ifMissing_ = ifMissing;
    QObject::connect(&session_, &Session::warning, &loop_, printError);
    QObject::connect(&session_, &Session::portChanged, &loop_,
                     [this](const PortStatus& port) { reportChange(port); });
    QObject::connect(&session_, &Session::portsChanged, &loop_,
                     [this](const session::PortList& ports) { checkReady(ports); });
    QObject::connect(
        &session_, &Session::eventsLogged, &loop_, [this](const session::Events& events) {
            guarded([&] { hooks_.onEvents ? hooks_.onEvents(events) : printLosses(events); });
        });
    QObject::connect(&session_, &Session::allSent, &loop_, [this](engine::Ticket ticket) {
        if (ticket == awaited_)
            finish(Exit::Done);
    });
    QObject::connect(&quitSignals_, &session::QuitSignals::received, &loop_, [this] {
        if (hooks_.onInterrupt)
            guarded(hooks_.onInterrupt);
        finish(Exit::Done);
    });
    engine::Setup withDevices = setup;
    assignDevices(withDevices);
    session_.setSetup(withDevices);
    session_.devices().finishLoading();
    loop_.exec();
    return session_.stop(ending_) ? exit_.value_or(Exit::Done) : Exit::Failed;
}

void LiveRun::assignDevices(engine::Setup& setup) {
    for (const midi::Direction direction : {midi::Direction::In, midi::Direction::Out}) {
        for (const ports::PortSpec& port : setup.portsOf(direction)) {
            const midi::SharedDevice device =
                devices_.deviceOn(namesOf(port, session_.nameOf(port, direction)));
            if (!device)
                continue;
            // Two files may describe devices of one name.
            session_.devices().provide(port.toString(), device);
            setup.setDevice(port, port.toString());
        }
    }
}

void LiveRun::warnOfUnusedDevices() const {
    for (const monitor::NamingOptions::PortDevice& given : devices_.devices) {
        const auto fits = [&](const PortStatus& port) {
            return namesOf(port.spec, port.name).contains(given.port, Qt::CaseInsensitive);
        };
        if (std::ranges::none_of(session_.ports(), fits))
            printError(Text::tr("%1: no port has \"%2\" in its name.")
                           .arg(given.device->effect() == midi::Device::Effect::NamesOnly
                                    ? "--instrument"
                                    : "--device",
                                given.port));
    }
}

std::vector<monitor::NamingOptions::PortDevice> LiveRun::devicesByName() const {
    std::vector<monitor::NamingOptions::PortDevice> named;
    for (const PortStatus& port : session_.ports())
        named.push_back({port.name, devices_.deviceOn(namesOf(port.spec, port.name))});
    return named;
}

void LiveRun::finish(Exit exit, engine::Ending ending) {
    if (exit_)
        return;
    exit_ = exit;
    ending_ = ending;
    loop_.quit();
}

void LiveRun::guarded(const std::function<void()>& step) {
    try {
        step();
    } catch (const Error& error) {
        printError(error.text());
        finish(Exit::Failed);
        exit_ = Exit::Failed;
        hooks_.onEvents = nullptr;
    }
}

void LiveRun::printLosses(const session::Events& events) const {
    std::ranges::for_each(session::describeLosses(events, session_.names()), printError);
}

void LiveRun::checkReady(const session::PortList& ports) {
    const auto isSettled = [this](const PortStatus& port) {
        return port.state == State::Ready || (ifMissing_ == IfMissing::Wait && port.isDown());
    };
    if (ready_ || exit_ || ports.empty() || !std::ranges::all_of(ports, isSettled))
        return;
    ready_ = true;
    if (!devices_.devices.empty()) { // Their full names are known now.
        session_.changeSetup([this](engine::Setup& setup) { assignDevices(setup); });
        warnOfUnusedDevices();
    }
    guarded(hooks_.onReady);
}

void LiveRun::reportChange(const PortStatus& port) {
    const QString problem = port.problem ? port.problem->text() : QString();
    if (port.state == State::Missing && ifMissing_ == IfMissing::Fail) {
        printError(problem);
        finish(Exit::Failed);
    } else if (port.isDown()) {
        if (down_.emplace(port.id, port.state).second)
            printError(port.state == State::Lost
                           ? Text::tr("Lost %1. %2").arg(port.name, problem)
                           : Text::tr("Waiting for %1. %2").arg(port.spec.toString(), problem));
    } else {
        if (const auto was = down_.extract(port.id))
            printError((was.mapped() == State::Lost ? Text::tr("%1 is back.")
                                                    : Text::tr("%1 is connected."))
                           .arg(port.name));
        if (std::exchange(advice_[port.id], problem) == problem || !port.problem)
            return;
        printError(problem);
        if (port.problem->offer == ports::Problem::Offer::PortInBetween)
            printError(Text::tr("\"fivepin-cli route virtual:NAME PORT\" makes one, and the spy "
                                "hears what it passes on."));
    }
}

engine::Setup paced(engine::Setup setup, bool fast) {
    if (fast)
        setup.fastOutputs = setup.outputs;
    return setup;
}

engine::Setup withInputOptions(engine::Setup setup, engine::InputOptions options) {
    if (options.halfOrder == midi::HalfOrder::FineFirst)
        setup.fineFirstInputs = setup.inputs;
    if (options.readsTextAsMidi)
        setup.textAsMidiInputs = setup.inputs;
    return setup;
}

} // namespace fivepin::cli
