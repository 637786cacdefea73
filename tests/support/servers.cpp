#include "servers.h"

#include "suite.h"

namespace fivepin::test {
namespace {

QStringList jackArguments() {
    const QString name = "fivepin-test-" + QString::number(QCoreApplication::applicationPid());
    qputenv("JACK_DEFAULT_SERVER", name.toUtf8());
    qputenv("JACK_NO_AUDIO_RESERVATION", "1");
    // Synchronous, so that a client that is late on a busy machine is waited for, not skipped.
    return {"-n", name, "-r", "-S", "-d", "dummy", "-r", "48000", "-p", "256"};
}

void require(bool condition, const char* what) {
    if (!condition)
        qFatal("%s did not start", what);
}

} // namespace

JackServer::JackServer(Start start) : jackd_("jackd", jackArguments()) {
    if (start == Start::UnderClients)
        return;
    require(QTest::qWaitFor([] { return graph().contains("system:playback_1"); }, kTimeoutMs),
            "jackd");
}

QString JackServer::graph() {
    Child list("jack_lsp", {"--connections"});
    return list.exitCode() == 0 ? list.out() : QString();
}

XServer::XServer()
    : xvfb_("Xvfb",
            {"-displayfd", "1", "-screen", "0", "1400x900x24", "-noreset", "-nolisten", "tcp"}) {
    require(QTest::qWaitFor([&] { return xvfb_.out().endsWith(u'\n'); }, kTimeoutMs), "Xvfb");
    qputenv("DISPLAY", ':' + xvfb_.out().trimmed().toUtf8());
    qputenv("QT_QPA_PLATFORM", "xcb");
    qputenv("XDG_CACHE_HOME", scratchFile("cache").toUtf8());
    manager_.emplace("openbox", QStringList{"--sm-disable", "--startup", "echo managing"});
    require(manager_->says("managing"), "openbox");
}

QStringList SimulatedBoard::blank(const QString& kind) {
    // Debian's build of Optiboot is too large for the chip, so the Uno's chip gets the older one.
    const QString folder = "/usr/share/arduino/hardware/arduino/avr/bootloaders/";
    return {kind, "--blank", "--bootloader",
            folder + (kind == u"uno" ? "atmega/ATmegaBOOT_168_atmega328.hex"
                                     : "stk500v2/stk500boot_v2_mega2560.hex")};
}

SimulatedBoard::SimulatedBoard(const QStringList& arguments)
    : process_("fivepin-board",
               arguments + QStringList{"--host", scratchFile("usb"), "--din", scratchFile("din")}) {
    require(process_.says("ready"), "fivepin-board");
    din_ = std::make_unique<Wire>(Wire::End::Existing, scratchFile("din"));
}

QString SimulatedBoard::port() {
    return "bridge:" + scratchFile("usb");
}

} // namespace fivepin::test
