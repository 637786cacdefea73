#include "json_file.h"

#include "text.h"

#include <QJsonDocument>

#include <algorithm>

namespace fivepin {

namespace {

/// Where the string that opens at `quote` ends.
qsizetype endOfString(const QByteArray& text, qsizetype quote) {
    qsizetype at = quote + 1;
    while (at < text.size() && text[at] != '"')
        at += text[at] == '\\' ? 2 : 1;
    return at + 1;
}

/// Where the comment at `at` ends, or `at` if there is none. Throws Error.
qsizetype endOfComment(const QByteArray& text, qsizetype at) {
    const QByteArrayView rest = QByteArrayView(text).sliced(at);
    if (rest.startsWith("/*")) {
        const qsizetype end = text.indexOf("*/", at + 2);
        if (end < 0)
            throw Error(
                Text::tr("The comment in line %1 has no end.").arg(text.left(at).count('\n') + 1));
        return end + 2;
    }
    // Backticks fence JSON that was copied from a page of Markdown.
    if (!rest.startsWith("//") && !rest.startsWith('#') && !rest.startsWith("```"))
        return at;
    const qsizetype end = text.indexOf('\n', at);
    return end < 0 ? text.size() : end;
}

/// Overwrites comments and trailing commas with spaces, so that line numbers stay right. Returns
/// whether there was a comment.
bool makeStrict(QByteArray& text) {
    bool hadComment = false;
    qsizetype comma = -1; // The last one, while it follows a value and nothing follows it.
    char last = '{';
    for (qsizetype at = 0; at < text.size();) {
        const char letter = text[at];
        if (const qsizetype end = endOfComment(text, at); end > at) {
            hadComment = true;
            std::replace_if(
                text.begin() + at, text.begin() + end, [](char c) { return c != '\n'; }, ' ');
            at = end;
            continue;
        }
        if (letter != ' ' && letter != '\t' && letter != '\n') {
            if ((letter == '}' || letter == ']') && comma >= 0)
                text[comma] = ' ';
            comma = letter == ',' && last != '{' && last != '[' && last != ',' ? at : -1;
            last = letter;
        }
        at = letter == '"' ? endOfString(text, at) : at + 1;
    }
    return hadComment;
}

} // namespace

QJsonObject parseJsonObject(const QByteArray& content, bool* hadComments) {
    QByteArray text = decodeText(content).replace("\r\n", "\n").replace(u'\r', u'\n').toUtf8();
    if (const bool found = makeStrict(text); hadComments != nullptr)
        *hadComments = found;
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
