#pragma once

// The files of an instrument that does not exist, with the quirks of those that do.

#include "bytes.h"
#include "child.h"
#include "suite.h"

#include <QDir>

namespace fivepin::test {

inline QByteArray guideCsv(const QByteArray& rows) {
    return "manufacturer,device,section,parameter_name,parameter_description,cc_msb,cc_lsb,"
           "cc_min_value,cc_max_value,cc_default_value,nrpn_msb,nrpn_lsb,nrpn_min_value,"
           "nrpn_max_value,nrpn_default_value,orientation,notes,usage\n" +
           rows;
}

inline QByteArray tarnCsv() {
    return guideCsv(
        "ACME,tarn,Filter,Cutoff,,44,,0,127,,,,,,,0-based,,\n"
        "ACME,tarn,Filter,Drive,,12,,0,127,,,,,,,0-based,,\n"
        "ACME,tarn,Osc,Voice,,40,,0,127,,,,,,,0-based,,0-12: Poly; 13-37: Unison; 38-127: Fifth\n"
        "ACME,tarn,Osc,Détune,\"Flat, or\nsharp\",42,,0,127,64,,,,,,centered,,0~127: Amount\n"
        "ACME,tarn,Osc,Osc shape,,20,21,0,255,,,,,,,0-based,,0: Sine; 1~255: Morph\n"
        "ACME,tarn,Osc,Glide,,66,,0,127,,,,,,,0-based,,\n"
        "ACME,tarn,Osc,Drift,,,,,,,1,2,0,300,,0-based,,\n"
        "ACME,tarn,Arp,Arp octave,,120,,0,3,,,,,,,0-based,,\n"
        "ACME,tarn,Arp,Arp direction,,123,,0,127,,,,,,,0-based,,\n"
        "ACME,tarn,Arp,Arp gate,,100,,0,127,,,,,,,0-based,,\n"
        "ACME,tarn,,Reset all controllers,,121,,0,0,,,,,,,0-based,,\n");
}

inline QByteArray midnamOf(const QByteArray& content) {
    return "<?xml version='1.0' encoding='UTF-8'?>\n<!DOCTYPE MIDINameDocument PUBLIC '-//x' "
           "'none.dtd'>\n"
           "<MIDINameDocument>" +
           content + "</MIDINameDocument>\n";
}

inline QByteArray tarnMidnam() {
    return midnamOf(
        "<MasterDeviceNames><Manufacturer>Acme</Manufacturer><Model>Tarn</Model><Model>Tarn "
        "Rack</Model>\n"
        "<ChannelNameSet Name='All'>\n"
        "<PatchBank Name='Preset'><MIDICommands><ControlChange Control='0' Value='5'/>"
        "<ControlChange Control='32' Value='1'/></MIDICommands><PatchNameList>"
        "<Patch Number='A1' Name='Glass &amp; Ice' ProgramChange='0'/>"
        "<Patch Number='A2' Name='Tin Kit' ProgramChange='1'><UsesNoteNameList Name='Kit'/></Patch>"
        "</PatchNameList></PatchBank>\n"
        "<PatchBank Name='User'><UsesPatchNameList Name='Mine'/></PatchBank>\n"
        "<PatchBank Name='Card'><MIDICommands><SysEx>F0 7D <SysExDeviceID Offset='30'/> 01 "
        "F7</SysEx></MIDICommands>"
        "<PatchNameList><Patch Number='1' Name='Fog' "
        "ProgramChange='0'/></PatchNameList></PatchBank>\n"
        "<PatchBank Name='Dangling'><UsesPatchNameList "
        "Name='Nowhere'/></PatchBank></ChannelNameSet>\n"
        "<PatchNameList Name='Mine'><Patch Number='9' Name='Moor'><PatchMIDICommands>"
        "<ControlChange Control='32' Value='7'/><ProgramChange "
        "Number='3'/></PatchMIDICommands></Patch></PatchNameList>\n"
        "<NoteNameList Name='Kit'><NoteGroup Name='Low'><Note Number='36' "
        "Name='Thud'/></NoteGroup></NoteNameList>\n"
        "<ControlNameList Name='C'><Control Type='7bit' Number='44' Name='Brightness'/>"
        "<Control Type='7bit' Number='70' Name='Sync'><Values Min='0' Max='127'><ValueNameList>"
        "<Value Number='0' Name='Off'/><Value Number='64' "
        "Name='On'/></ValueNameList></Values></Control>"
        "</ControlNameList></MasterDeviceNames>");
}

/// A new folder with these files, by their paths in it.
inline QString folderWith(const std::map<QString, QByteArray>& files) {
    static int count = 0;
    const QString name = QStringLiteral("folder%1").arg(++count);
    for (const auto& [path, content] : files) {
        QFileInfo(scratchFile(name + u'/' + path)).dir().mkpath(".");
        scratchFile(name + u'/' + path, content);
    }
    return scratchFile(name);
}

/// `format` is "zip" or "gztar". Returns its path.
inline QString archiveOf(const QString& folder, const QString& format) {
    Child packer("python3", {"-c", "import shutil, sys; print(shutil.make_archive(*sys.argv[1:]))",
                             folder, format, folder});
    return packer.exitCode() == 0 ? packer.out().trimmed() : QString();
}

} // namespace fivepin::test
