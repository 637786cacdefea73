#include "naming_arguments.h"

#include "console.h"
#include "midi/ins_file.h"

#include <CLI/CLI.hpp>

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
}

monitor::NamingOptions NamingArguments::namingOptions() const {
    monitor::NamingOptions namingOptions;
    namingOptions.notation = {middleC_ == "C3" ? midi::MiddleC::C3 : midi::MiddleC::C4,
                              firstProgram_ == 1, hex_};
    if (insFile_.empty())
        return namingOptions;
    const midi::InsFile file = midi::InsFile::read(QString::fromStdString(insFile_));
    if (!file.warning.isEmpty())
        printError(file.warning);
    for (const std::string& given :
         instruments_.empty() ? std::vector<std::string>(1) : instruments_) {
        const QString choice = QString::fromStdString(given);
        const qsizetype equals = choice.indexOf(u'=');
        try {
            namingOptions.devices.push_back(
                {choice.left(std::max<qsizetype>(equals, 0)),
                 std::make_shared<midi::Instrument>(file.find(choice.mid(equals + 1))), true});
        } catch (const Error& error) {
            throw UsageError("--instrument: " + error.text());
        }
    }
    return namingOptions;
}

} // namespace fivepin::cli
