#include "printed_text.h"
#include "event.h"

#include <QByteArray>

#include <algorithm>
#include <array>

namespace fivepin::midi {
namespace {

bool isLowerCase(char c) {
    return (c >= 'a' && c <= 'z') || isStatusByte(static_cast<std::uint8_t>(c)); // Or of UTF-8.
}

bool isCapital(char c) {
    return c >= 'A' && c <= 'Z';
}

bool isLetter(char c) {
    return isLowerCase(c) || isCapital(c);
}

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// In MIDI, every second byte is the same controller or velocity, or a value that moves gradually.
bool hasSteadyColumn(QByteArrayView run, bool isLine) {
    for (const qsizetype column : {0, 1}) {
        qsizetype steps = 0;
        qsizetype distance = 0;
        qsizetype repeats = 0;
        for (qsizetype at = column + 2; at < run.size(); at += 2, ++steps) {
            distance += std::abs(run[at] - run[at - 2]);
            repeats += run[at] == run[at - 2] ? 1 : 0;
        }
        if (steps >= 3 ? distance <= 4 * steps : steps > 0 && distance == 0 && !isLine)
            return true;
        if (steps >= 6 && 5 * repeats >= 4 * steps)
            return true;
    }
    return false;
}

/// Pressure and programs have one byte each, which goes one way for a while.
bool isSweep(QByteArrayView run) {
    qsizetype turns = 0;
    for (qsizetype at = 2; at < run.size(); ++at)
        turns += (run[at] > run[at - 1]) != (run[at - 1] > run[at - 2]) ? 1 : 0;
    return run.size() >= 12 && 6 * turns <= run.size();
}

/// Two small letters in a row would take a note above C7, or a controller above 96.
bool hasWord(QByteArrayView line) {
    for (qsizetype at = 2; at < line.size(); ++at) {
        if (isLetter(line[at - 2]) && isLowerCase(line[at - 1]) && isLowerCase(line[at]))
            return true;
    }
    return false;
}

qsizetype countAmong(QByteArrayView line, QByteArrayView characters) {
    return std::ranges::count_if(line, [&](char c) { return characters.contains(c); });
}

} // namespace

bool isTextByte(std::uint8_t byte) {
    constexpr std::uint8_t kEscape = 0x1B; // Logs are often coloured.
    return (byte >= ' ' && byte <= '~') || byte == '\r' || byte == '\n' || byte == '\t' ||
           byte == kEscape;
}

TextLikeness textLikenessOf(QByteArrayView run) {
    constexpr qsizetype kLongLine = 12;
    constexpr qsizetype kSeveralWords = 8;
    const bool ends = run.endsWith('\n') || run.endsWith('\r');
    if (hasSteadyColumn(run, ends) || isSweep(run))
        return TextLikeness::None;
    const QByteArrayView line = run.trimmed();
    const qsizetype digits = std::ranges::count_if(line, isDigit);
    const qsizetype separators = countAmong(line, " \t:=,");
    const qsizetype ordinary = std::ranges::count_if(line, isLetter) + digits + separators +
                               countAmong(line, ".()_-{}\"\r\n");
    const bool isOrdinary = 10 * ordinary >= 9 * line.size();
    const bool isWords = hasWord(line) && isOrdinary;
    const bool isNumber = digits > 0 && digits + separators + countAmong(line, ".-") == line.size();
    const qsizetype small = std::ranges::count_if(line, isLowerCase);
    if (!ends) {
        const bool isPhrase = isWords && countAmong(line, " :") > 0 &&
                              line.size() >= kSeveralWords &&
                              2 * std::ranges::count_if(line, isCapital) < small;
        const bool isListed = isNumber && digits >= 2 && countAmong(run.last(1), " ,\t") > 0;
        return isPhrase || isListed ? TextLikeness::Likely : TextLikeness::None;
    }
    const bool isPrintln = run.endsWith("\r\n");
    if (isWords && separators > 0 && line.size() >= (isPrintln ? kLongLine : 2 * kLongLine))
        return TextLikeness::Sure;
    if (isPrintln)
        return line.size() >= 2 || isNumber ? TextLikeness::Likely : TextLikeness::Slight;
    const bool isLabelled =
        isOrdinary && separators > 0 && line.size() >= 4 && isDigit(line.back());
    const bool isLine =
        isWords || isLabelled || (isNumber && digits >= 2) || (small >= 2 && small == line.size());
    return isLine ? TextLikeness::Likely : TextLikeness::Slight;
}

bool isBootText(QByteArrayView text) {
    constexpr auto kMarks = std::to_array<const char*>(
        {"ets ", "rst:0x", "rst cause", "boot:", "boot mode", "ESP-ROM", "configsip", "entry 0x",
         "load:0x", "Guru Meditation", "Brownout", "U-Boot", "MicroPython v"});
    const QByteArray line = text.trimmed().toByteArray();
    return line.startsWith(kMarks.front()) ||
           std::any_of(kMarks.begin() + 1, kMarks.end(),
                       [&](const char* mark) { return line.contains(mark); });
}

} // namespace fivepin::midi
