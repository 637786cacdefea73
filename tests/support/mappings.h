#pragma once

#include "bytes.h"
#include "mapping/format/mapping_json.h"
#include "midi/json_file.h"

namespace fivepin::test {

/// From the entries of its two lists and its board, in JSON with single quotes.
inline mapping::Mapping mappingOf(const QByteArray& controls, const QByteArray& rules = {},
                                  const QByteArray& board = {}) {
    QStringList unknown;
    mapping::Mapping read = mapping::mappingFrom(
        parseJsonObject(json("{'fivepin': 1, 'board': {" + board + "}, 'controls': [" + controls +
                             "], 'rules': [" + rules + "]}")),
        unknown);
    if (!unknown.isEmpty())
        qFatal("The test has an unknown field: %s", qPrintable(unknown.front()));
    return read;
}

} // namespace fivepin::test
