#include "board_arguments.h"
#include "console.h"
#include "naming_arguments.h"

#include <CLI/CLI.hpp>
#include <QCoreApplication>

using namespace fivepin;
using namespace fivepin::cli;
using ports::PortSpec;

namespace {

constexpr int kMaxGapMs = 3'600'000;

PortSpec argumentPort(PortSpec (*parse)(const QString&), const std::string& text) {
    try {
        return parse(QString::fromStdString(text));
    } catch (const Error& error) {
        throw UsageError(error.text());
    }
}

PortSpec inputPort(const std::string& text) {
    return argumentPort(PortSpec::parseInput, text);
}

PortSpec outputPort(const std::string& text) {
    return argumentPort(PortSpec::parse, text);
}

std::string needsFileName(const std::string& path) {
    return path.empty() ? "it needs a file name" : "";
}

/// What CLI11 fills in. The subcommands share the fields that they have in common.
struct Arguments {
    std::vector<std::string> words;
    std::string first;
    std::string second;
    std::string mapping;
    bool json = false;
    bool raw = false;
    bool both = false;
    bool findings = false;
    NamingArguments naming;
    qint64 count = 0;
    double seconds = -1;
    int gapMs = 0;

    Format format() const { return json ? Format::Json : Format::Text; }
    PrintOptions print() const { return {format(), findings, naming.lexicon()}; }
};

MonitorOptions monitorOptions(const Arguments& given) {
    MonitorOptions options;
    for (const std::string& port : given.words)
        options.ports.push_back(inputPort(port));
    options.print = given.print();
    if (given.count > 0)
        options.count = given.count;
    options.duration = durationOf(given.seconds);
    if (!given.first.empty())
        options.capture = QString::fromStdString(given.first);
    return options;
}

SendOptions sendOptions(const Arguments& given) {
    SendOptions options{outputPort(given.first), {}, std::chrono::milliseconds(given.gapMs)};
    for (const std::string& word : given.words)
        options.data.append(QString::fromStdString(word));
    return options;
}

void addSubcommands(CLI::App& app, Arguments& given, Exit& exit) {
    const auto addJson = [&](CLI::App* command) {
        command->add_flag("--json", given.json, "Print one JSON object per line");
    };

    const auto addPrinting = [&](CLI::App* command) {
        addJson(command);
        command->add_flag("--findings", given.findings, "Print what is wrong, not each message");
        given.naming.addTo(*command);
    };
    const auto addRaw = [&](CLI::App* command) {
        command->add_flag("--raw", given.raw, "Read the file as bytes from a MIDI cable");
    };

    CLI::App* command = app.add_subcommand("ports", "List the ports");
    addJson(command);
    command->callback([&] { exit = listPorts(given.format()); });

    command = app.add_subcommand("monitor", "Print what arrives on ports");
    command->add_option("PORT", given.words, "The ports to watch")->required();
    addPrinting(command);
    command->add_option("--count", given.count, "Stop after N lines")
        ->check(CLI::Range(qint64{1}, std::numeric_limits<qint64>::max()))
        ->option_text("N");
    command->add_option("--seconds", given.seconds, "Stop after S seconds")
        ->check(CLI::Range(0.0, kMaxSeconds))
        ->option_text("S");
    command->add_option("--capture", given.first, "Also write a .fivepin file")
        ->check(needsFileName)
        ->option_text("FILE");
    command->callback([&] { exit = watch(monitorOptions(given)); });

    command = app.add_subcommand("send", "Send messages, and wait until they have left");
    command->add_option("PORT", given.first, "Where to send")->required();
    command->add_option("DATA", given.words, "Hex bytes, or one file: .syx, raw bytes or hex text")
        ->required();
    command->add_option("--gap", given.gapMs, "Wait MS milliseconds between messages")
        ->check(CLI::Range(0, kMaxGapMs))
        ->option_text("MS");
    command->callback([&] { exit = send(sendOptions(given)); });

    command = app.add_subcommand("dump", "Print the messages in a file");
    command->add_option("FILE", given.first, "A capture or .syx file; - is standard input")
        ->required();
    addPrinting(command);
    addRaw(command);
    command->callback(
        [&] { exit = dump(QString::fromStdString(given.first), given.raw, given.print()); });

    command = app.add_subcommand("convert", "Write the messages of a file in another format");
    command->add_option("IN", given.first, "A capture or .syx file; - is standard input")
        ->required();
    command->add_option("OUT", given.second, "A .fivepin, .csv, .jsonl, .mid or .syx file")
        ->required();
    addRaw(command);
    given.naming.addTo(*command);
    command->callback([&] {
        exit = convert(QString::fromStdString(given.first), QString::fromStdString(given.second),
                       given.raw, given.naming.lexicon());
    });

    command = app.add_subcommand("play", "Replay a capture with its timing");
    command->add_option("FILE", given.first, "A capture")->required();
    command->add_option("PORT", given.second, "Where to send")->required();
    command->callback(
        [&] { exit = play(QString::fromStdString(given.first), outputPort(given.second)); });

    command = app.add_subcommand("route", "Pass messages from one port to another");
    command->add_option("IN", given.first, "Where they come from")->required();
    command->add_option("OUT", given.second, "Where they go")->required();
    command->add_flag("--both", given.both, "Also pass messages from OUT to IN");
    command->add_option("--mapping", given.mapping, "Run the rules of a mapping on the way")
        ->check(needsFileName)
        ->option_text("FILE");
    command->callback([&] {
        exit = route(inputPort(given.first),
                     given.both ? inputPort(given.second) : outputPort(given.second), given.both,
                     QString::fromStdString(given.mapping));
    });
}

Exit run(int argc, char** argv) {
    CLI::App app("Monitors, sends and routes MIDI.", "fivepin-cli");
    app.set_version_flag("--version", "fivepin-cli " FIVEPIN_VERSION);
    app.footer(ports::kPortHelp);
    app.require_subcommand(0, 1);
    Arguments given;
    Exit exit = Exit::Done;
    addSubcommands(app, given, exit);
    addBoardCommand(app, exit);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Exit::Done : Exit::WrongUsage;
    }
    if (!app.get_subcommands().empty())
        return exit;
    std::cerr << app.help();
    return Exit::WrongUsage;
}

} // namespace

int main(int argc, char** argv) {
    int qtArgc = 1; // Qt would take some of our arguments for its own.
    const QCoreApplication application(qtArgc, argv);
    Exit exit = Exit::Failed;
    try {
        exit = run(argc, argv);
    } catch (const UsageError& error) {
        complain(error.text());
        exit = Exit::WrongUsage;
    } catch (const std::exception& error) {
        complain(QString::fromUtf8(error.what()));
    }
    return static_cast<int>(exit);
}
