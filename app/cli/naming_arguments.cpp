#include "naming_arguments.h"

#include "console.h"
#include "devices/formats/ins_file.h"
#include "devices/library.h"

#include <CLI/CLI.hpp>
#include <QFileInfo>

namespace fivepin::cli {

void NamingArguments::addTo(CLI::App& command) {
    command.add_option("--middle-c", middleC_, "What note 60 is called (C4)")
        ->transform(CLI::IsMember({"C3", "C4"}, CLI::ignore_case))
        ->option_text("C3|C4");
    command.add_option("--programs-from", firstProgram_, "The number of the first program (1)")
        ->check(CLI::Range(0, 1))
        ->option_text("0|1");
    command.add_flag("--hex", hex_, "Write numbers in hex");
    CLI::Option* file =
        command.add_option("--ins", insFile_, "Take names from a Cakewalk .ins file")
            ->option_text("FILE");
    command
        .add_option("--instrument", instruments_,
                    "Which of its instruments, for all ports or those with PORT in their name")
        ->allow_extra_args(false)
        ->needs(file)
        ->option_text("[PORT=]NAME");
    addDeviceOption(command);
}

void NamingArguments::addDeviceOption(CLI::App& command) {
    command
        .add_option("--device", devices_,
                    "The instrument on all ports, or on those with PORT in their name")
        ->allow_extra_args(false)
        ->option_text("[PORT=]DEVICE");
}

monitor::NamingOptions NamingArguments::namingOptions() const {
    monitor::NamingOptions namingOptions;
    namingOptions.notation = {middleC_ == "C3" ? midi::MiddleC::C3 : midi::MiddleC::C4,
                              firstProgram_ == 1, hex_};
    for (const std::string& given : devices_) {
        const QString choice = QString::fromStdString(given);
        const qsizetype equals = QFileInfo(choice).isFile() ? -1 : choice.indexOf(u'=');
        const devices::Loaded loaded = devices::Library::usual().load(choice.mid(equals + 1));
        std::ranges::for_each(loaded.warnings, printError);
        namingOptions.devices.push_back(
            {choice.left(std::max<qsizetype>(equals, 0)), loaded.device, true});
    }
    if (insFile_.empty())
        return namingOptions;
    const devices::InsFile file = devices::InsFile::read(QString::fromStdString(insFile_));
    if (!file.warning.isEmpty())
        printError(file.warning);
    for (const std::string& given :
         instruments_.empty() ? std::vector<std::string>(1) : instruments_) {
        const QString choice = QString::fromStdString(given);
        const qsizetype equals = choice.indexOf(u'=');
        try {
            namingOptions.devices.push_back(
                {choice.left(std::max<qsizetype>(equals, 0)),
                 std::make_shared<midi::Device>(file.find(choice.mid(equals + 1)),
                                                midi::Device::Effect::NamesOnly),
                 true});
        } catch (const Error& error) {
            throw UsageError("--instrument: " + error.text());
        }
    }
    return namingOptions;
}

} // namespace fivepin::cli
