#include "mapping_file.h"

#include "fields.h"
#include "json_layout.h"
#include "mapping_json.h"
#include "midi/json_file.h"
#include "midi/text.h"

namespace fivepin::mapping {

MappingFile MappingFile::read(const QString& path) {

    const QByteArray content = readFile(path, kMostMappingBytes);
    MappingFile file;
    QStringList unknown;
    try {
        file.mapping = mappingFrom(parseJsonObject(content), unknown);
    } catch (const Error& error) {
        throw Error(Text::tr("Cannot use %1. %2").arg(path, error.text()));
    }

    if (!unknown.isEmpty())
        file.warning = Text::tr("%1 has fields that are kept, but have no effect. %2.")
                           .arg(path, nameSome(unknown));
    return file;
}

void saveMapping(const Mapping& mapping, const QString& path) {
    const QByteArray content = laidOut(toJson(mapping));
    if (content.size() > kMostMappingBytes)
        throw Error(
            Text::tr("Cannot save %1: it would be larger than the limit of 2 MiB.").arg(path));
    saveFile(path, content);
}

} // namespace fivepin::mapping
