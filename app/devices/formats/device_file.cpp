#include "device_file.h"

#include "guide_csv.h"
#include "ins_file.h"
#include "midi/text.h"
#include "midnam.h"
#include "own_json.h"

namespace fivepin::devices {
namespace {

DeviceFile parseText(const QString& text, const QByteArray& content) {
    const QStringView start = QStringView(text).trimmed();
    if (start.isEmpty())
        throw Error(Text::tr("it is empty"));
    if (start.startsWith(u'<'))
        return parseMidnam(text);
    if (start.startsWith(u'{') || start.startsWith(u"//") || start.startsWith(u"/*"))
        return parseOwnJson(content);
    if (isGuideCsv(text))
        return parseGuideCsv(text);
    if (!text.contains(u".Instrument", Qt::CaseInsensitive))
        throw Error(Text::tr("it is no midi.guide CSV with a column \"parameter_name\", no MIDNAM "
                             "file and no Cakewalk .ins file"));
    InsFile ins = InsFile::parse(text);
    return {Format::Ins, std::move(ins.instruments),
            ins.warning.isEmpty() ? QStringList() : QStringList(ins.warning)};
}

} // namespace

DeviceFile DeviceFile::parse(const QByteArray& content, const QString& name) {
    if (content.size() > kMostBytes)
        throw tooLarge(name, kMostBytes);
    try {
        DeviceFile file = parseText(decodeText(content), content);
        if (file.devices.size() > kMostDevices)
            throw Error(Text::tr("it has more than %L1 devices").arg(kMostDevices));
        for (const DeviceDescription& device : file.devices) {
            if (device.parameters.size() > kMostParameters)
                throw Error(Text::tr("it has more than %L1 parameters for one device")
                                .arg(kMostParameters));
        }
        for (QString& warning : file.warnings)
            warning.prepend(name + ": ");
        return file;
    } catch (const Error& error) {
        const QString why = error.text();
        throw Error(
            Text::tr("Cannot use %1: %2.").arg(name, why.endsWith(u'.') ? why.chopped(1) : why));
    }
}

DeviceFile DeviceFile::read(const QString& path) {
    return parse(readFile(path, kMostBytes), path);
}

void DeviceFile::warn(const QString& warning) {
    if (warnings.size() <= kMostWarnings)
        warnings +=
            warnings.size() < kMostWarnings ? warning : Text::tr("There are more such faults.");
}

bool isNamedLikeADeviceFile(const QString& path) {
    return std::ranges::any_of(
        QStringList{".csv", ".midnam", ".ins", ".json"},
        [&](const QString& ending) { return path.endsWith(ending, Qt::CaseInsensitive); });
}

QString tidyName(QStringView text, qsizetype longest) {
    return printable(text.left(4 * longest).toString().simplified().left(longest))
        .trimmed()
        .normalized(QString::NormalizationForm_C);
}

} // namespace fivepin::devices
