#include "json_file.h"

#include "text.h"

#include <QJsonDocument>

namespace fivepin {

QJsonObject parseJsonObject(const QByteArray& content) {
    const QByteArray text =
        decodeText(content).replace("\r\n", "\n").replace(u'\r', u'\n').toUtf8();
    if (text.trimmed().isEmpty())
        return {};
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(text, &error);
    if (error.error != QJsonParseError::NoError) {
        throw Error(Text::tr("Line %1 is not valid JSON: %2.")
                        .arg(text.left(error.offset - 1).count('\n') + 1)
                        .arg(error.errorString()));
    }
    if (!document.isObject())
        throw Error(Text::tr("The file is not a JSON object."));
    // As Qt 6.4 parses them, keys beyond ASCII can be out of order, and are then not found.
    return QJsonObject::fromVariantMap(document.object().toVariantMap());
}

} // namespace fivepin
