"""Prints a JSON line for each device file in a folder: messages, and what the file calls them."""
import csv
import json
import pathlib
import sys
import unicodedata
import xml.etree.ElementTree as ElementTree


def tidy(name):
    return unicodedata.normalize("NFC", " ".join(name.split()))


def csv_checks(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    if "sound_name" in rows[0]:
        return [{"hex": "90 %02X 01" % int(rows[0]["note_number_min_value"]), "text": rows[0]["sound_name"]}]
    checks = []
    taken = set()
    for row in rows:
        if row["cc_msb"].strip() and int(row["cc_msb"]) not in taken:
            checks.append({"hex": "B0 %02X 00" % int(row["cc_msb"]), "parameter": tidy(row["parameter_name"])})
        taken.update(int(row[half]) for half in ("cc_msb", "cc_lsb") if row[half].strip())
    return checks


def midnam_checks(path):
    names = ElementTree.parse(path).getroot().find("MasterDeviceNames")
    if names is None:
        return []
    checks = []
    control = names.find("ControlNameList/Control[@Type='7bit']")
    if control is not None:
        checks.append({"hex": "B0 %02X 00" % int(control.get("Number")), "parameter": tidy(control.get("Name"))})
    bank = names.find("ChannelNameSet/PatchBank")
    patch = None if bank is None else bank.find("PatchNameList/Patch[@ProgramChange]")
    if patch is not None:
        available = names.find("ChannelNameSet").find(".//AvailableChannel[@Available='true']")
        channel = 0 if available is None else int(available.get("Channel")) - 1
        select = ["%02X %02X %02X" % (0xB0 + channel, int(change.get("Control")), int(change.get("Value")))
                  for change in bank.findall("MIDICommands/ControlChange")]
        program = "%02X %02X" % (0xC0 + channel, int(patch.get("ProgramChange")))
        checks.append({"hex": " ".join(select + [program]), "text": tidy(patch.get("Name"))})
    return checks


for found in sorted(pathlib.Path(sys.argv[1]).rglob("*")):
    if found.suffix in (".csv", ".midnam") and not found.name.startswith("template"):
        read = csv_checks if found.suffix == ".csv" else midnam_checks
        print(json.dumps({"path": str(found), "checks": read(found)}))
