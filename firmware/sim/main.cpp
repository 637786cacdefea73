// fivepin-board: the bridge firmware on a simulated Arduino, in real time.

#include "board.h"
#include "console.h"
#include "eeprom_file.h"
#include "terminal.h"

#include <CLI/CLI.hpp>

#include <array>
#include <csignal>
#include <iostream>
#include <optional>
#include <thread>

namespace {

using namespace fivepin::sim;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// Bytes cross between the terminals and the chip once per slice.
constexpr auto kSlice = 500us;
constexpr auto kHousekeeping = 100ms;
/// A board that falls further behind than this gives the time up, and does not race to catch up.
constexpr auto kMaxLag = 300ms;

volatile std::sig_atomic_t stopRequested = 0;

struct Options {
    std::string board;
    std::string host;
    std::string din;
    std::string eeprom;
    std::string bootloader;
    bool blank = false;
    bool loop = false;
};

/// Takes only what the wire will soon carry, so that a fast writer is held up as on a real port.
void feed(const Terminal& terminal, Line& line) {
    std::array<std::uint8_t, 256> buffer{};
    if (line.backlog() < buffer.size()) {
        for (const std::uint8_t byte : terminal.read(buffer))
            line.send(byte);
    }
}

std::filesystem::path imagePath(const Model& model) {
    const auto prefix = std::filesystem::canonical("/proc/self/exe").parent_path().parent_path();
    const std::string file = std::string(model.name) + ".elf";
    const auto installed = prefix / "share/fivepin/firmware" / file;
    return std::filesystem::exists(installed) ? installed : prefix / "firmware" / file;
}

void run(const Options& options) {
    const Model& model = options.board == kUno.name ? kUno : kMega;
    Board board(model, imagePath(model));
    const bool hasBootloader = !options.bootloader.empty();
    if (hasBootloader) {
        board.chip().installBootloader(options.bootloader);
        board.host().followsChip = true;
    }
    if (options.blank)
        board.chip().eraseProgram();
    board.din().looped = options.loop;
    std::optional<EepromFile> eeprom;
    if (!options.eeprom.empty())
        eeprom.emplace(options.eeprom, board);
    Terminal host(options.host);
    Terminal din(options.din);
    Console console;

    bool warned = false;
    board.host().onOutput = [&](std::uint8_t byte) { host.put(byte); };
    board.din().onOutput = [&](std::uint8_t byte) {
        if (!din.put(byte) && !options.loop && !std::exchange(warned, true))
            std::cerr << "fivepin-board: nothing reads " << options.din << "; DIN OUT is dropped\n";
    };

    board.runUntil(5ms); // Lets the firmware switch its receivers on.
    std::cout << "ready" << std::endl;

    auto origin = Clock::now() - board.now();
    auto housekeptAt = board.now();
    while (stopRequested == 0) {
        console.poll(board);
        if (hasBootloader && host.wasOpened())
            board.reset();
        feed(host, board.host());
        feed(din, board.din());
        board.runUntil(board.now() + kSlice);
        host.flush();
        din.flush();

        if (board.now() - housekeptAt >= kHousekeeping) {
            housekeptAt = board.now();
            host.clearExclusiveClaim();
            din.clearExclusiveClaim();
            if (eeprom)
                eeprom->sync();
        }
        origin = std::max(origin, Clock::now() - board.now() - kMaxLag);
        std::this_thread::sleep_until(origin + board.now());
    }
    if (eeprom)
        eeprom->sync();
}

} // namespace

int main(int argc, char** argv) try {
    Options options;
    CLI::App app("Runs the Fivepin bridge firmware on a simulated Arduino, in real time.",
                 "fivepin-board");
    app.set_version_flag("--version", FIVEPIN_VERSION);
    app.add_option("board", options.board, "The board to simulate")
        ->required()
        ->transform(CLI::IsMember({"uno", "mega"}, CLI::ignore_case));
    app.add_option("--host", options.host, "Link to create for the USB side")->required();
    app.add_option("--din", options.din, "Link to create for DIN IN and DIN OUT")->required();
    app.add_option("--eeprom", options.eeprom, "File that keeps the EEPROM");
    app.add_flag("--loop", options.loop, "Cable DIN OUT to DIN IN");
    app.add_option("--bootloader", options.bootloader,
                   "HEX file of a bootloader; opening the USB side then resets the board");
    app.add_flag("--blank", options.blank, "Start without the firmware, to try flashing");
    app.footer(R"(Lines on standard input work the pins: "pin D4 0", "adc A0 512", "reset".)");
    try {
        app.parse(argc, argv);
        if (options.host == options.din)
            throw CLI::ValidationError("--host and --din need different names");
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    }

    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        std::signal(signal, [](int) { stopRequested = 1; });
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGTTIN, SIG_IGN); // In the background of a shell, reading must not stop the board.
    run(options);
    return 0;
} catch (const std::exception& error) {
    std::cerr << "fivepin-board: " << error.what() << '\n';
    return 1;
}
