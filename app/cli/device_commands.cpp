#include "device_commands.h"

#include "console.h"
#include "devices/import.h"
#include "devices/panel.h"
#include "devices/search.h"
#include "mapping/format/mapping_file.h"

#include <CLI/CLI.hpp>
#include <QFileInfo>
#include <QJsonArray>

namespace fivepin::cli {
namespace {

struct DeviceArguments {
    std::vector<std::string> words;
    std::vector<std::string> paths;
    std::vector<std::string> sections;
    std::string device;
    std::string out;
    std::string port;
    bool json = false;
};

QStringList textsOf(const std::vector<std::string>& words) {
    QStringList texts;
    for (const std::string& word : words)
        texts += QString::fromStdString(word);
    return texts;
}

Exit listDevices(const QString& words, Format format) {
    constexpr int kNameWidth = 44;
    const devices::Index index = devices::Library::usual().index();
    std::ranges::for_each(index.warnings, printError);
    const std::vector<const devices::Entry*> found = devices::search(index, words);
    for (const devices::Entry* entry : found) {
        printLine(
            format == Format::Text
                ? QString(entry->name.leftJustified(kNameWidth) + "  " + entry->summary()).toUtf8()
                : compact({{"name", entry->name},
                           {"manufacturer", entry->manufacturer},
                           {"parameters", entry->parameters},
                           {"patches", entry->patches},
                           {"keys", entry->keys},
                           {"files", QJsonArray::fromStringList(entry->files)}}));
    }
    flushOutput();
    if (found.empty())
        printError(Text::tr("No device matches \"%1\". \"fivepin-cli devices import\" adds more.")
                       .arg(words));
    return Exit::Done;
}

Exit importDevices(const QStringList& paths) {
    const devices::Imported imported = devices::importPaths(devices::Library::usual(), paths);
    std::ranges::for_each(imported.warnings, printError);
    printLine(imported.summary().toUtf8());
    flushOutput();
    return Exit::Done;
}

Exit writePanel(const DeviceArguments& given) {
    const QString name = QString::fromStdString(given.device);
    const QString out = QString::fromStdString(given.out);
    if (QFileInfo::exists(out) && QFileInfo(out) == QFileInfo(name))
        throw UsageError(Text::tr("%1 and %2 are the same file.").arg(name, out));
    const devices::Loaded loaded = devices::Library::usual().load(name);
    std::ranges::for_each(loaded.warnings, printError);
    mapping::saveMapping(devices::panelFor(*loaded.device, {textsOf(given.sections),
                                                            QString::fromStdString(given.port)}),
                         out);
    return Exit::Done;
}

} // namespace

void addDevicesCommand(CLI::App& app, Exit& exit) {
    const auto given = std::make_shared<DeviceArguments>();
    CLI::App* list =
        app.add_subcommand("devices", "List, search or add to the library of instruments");
    list->require_subcommand(0, 1);
    list->add_option("WORD", given->words, "List only those with these words in their name");
    list->add_flag("--json", given->json, "Print one JSON object per line");
    list->callback([=, &exit] {
        if (list->get_subcommands().empty())
            exit = listDevices(textsOf(given->words).join(u' '),
                               given->json ? Format::Json : Format::Text);
    });

    CLI::App* command = list->add_subcommand("import", "Copy device files into the library");
    command
        ->add_option("PATH", given->paths, "A .csv, .midnam or .ins file, a folder or an archive")
        ->required();
    command->callback([=, &exit] { exit = importDevices(textsOf(given->paths)); });

    command = list->add_subcommand("panel", "Write a mapping with a device's controls");
    command->add_option("DEVICE", given->device, "A name in the library, or a file")->required();
    command->add_option("OUT", given->out, "The mapping to write")->required();
    command->add_option("--section", given->sections, "Only this section; may be repeated")
        ->allow_extra_args(false)
        ->option_text("NAME");
    command->add_option("--port", given->port, "Send to this output, not where the routes lead")
        ->option_text("PORT");
    command->callback([=, &exit] { exit = writePanel(*given); });
}

} // namespace fivepin::cli
