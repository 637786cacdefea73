#include "key_map.h"

#include "midi/text.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

namespace fivepin::ui {
namespace {

constexpr qint64 kMostKeyMapBytes = 256 << 10;
constexpr int kDeepestKeyMap = 16;
/// VMPK counts from its base octave, and its Z is 12 where ours is 48.
constexpr int kVmpkBase = 36;
/// X11 has no lower key code, and the number row of Windows and the letters of macOS do.
constexpr int kLowestX11Code = 9;

bool isNamed(QStringView text, QStringView name) {
    return text.compare(name, Qt::CaseInsensitive) == 0;
}

QString attributeOf(const QXmlStreamReader& xml, QStringView name) {
    for (const QXmlStreamAttribute& attribute : xml.attributes()) {
        if (isNamed(attribute.name(), name))
            return attribute.value().trimmed().toString();
    }
    return {};
}

std::optional<KeyPosition> positionOfLabel(const QString& label, const KeyLabels& labels) {
    for (const qsizetype level : {0, 1}) {
        for (const auto& [position, texts] : labels) {
            if (!label.isEmpty() && isNamed(texts.value(level), label))
                return position;
        }
    }
    return std::nullopt;
}

void readKey(QXmlStreamReader& xml, const KeyLabels& labels, KeyMap& keys, QStringList& missing) {
    bool isNumber = false;
    const int note = attributeOf(xml, u"note").toShort(&isNumber) + kVmpkBase;
    const QString code = attributeOf(xml, u"keycode");
    const QString name = code.isEmpty() ? attributeOf(xml, u"key") : code;
    if (!isNumber || !Note::holds(note)) {
        xml.raiseError(Text::tr("\"note\" must be a number from %1 to %2.")
                           .arg(-kVmpkBase)
                           .arg(127 - kVmpkBase));
    } else if (!code.isEmpty() && code.toShort() < kLowestX11Code) {
        xml.raiseError(Text::tr("This is no X11 key code. Raw maps for Windows and macOS do not "
                                "fit here; a map by letters does."));
    } else if (const auto position = code.isEmpty() ? positionOfLabel(name, labels)
                                                    : positionOfX11Code(code.toShort())) {
        keys.insert_or_assign(*position, Note(note));
    } else {
        missing += printable(name.left(12));
    }
}

/// Those that are also shortcuts of the window.
QString commandKeysIn(const KeyMap& keys) {
    QStringList names;
    for (const auto& [position, note] : keys) {
        if (QStringList{"F1", "F3", "F5", "F6", "F7"}.contains(usName(position)))
            names += usName(position);
    }
    return names.join(u' ');
}

} // namespace

KeyMap usualKeyMap() {
    KeyMap keys;
    for (auto [note, row] : {std::pair(48, "ZSXDCVGBHNJM,L.;/"), {60, "Q2W3ER5T6Y7UI9O0P[=]"}}) {
        for (const QChar name : QString(row))
            keys.emplace(positionOfUsName(name).value_or(KeyPosition()), Note(note++));
    }
    return keys;
}

ImportedKeyMap importVmpkMap(const QString& path, const KeyLabels& labels) {
    constexpr qsizetype kMostNamed = 12;
    // The text is decoded already, and some of VMPK's maps have a comment before this, which XML
    // forbids.
    static const QRegularExpression declaration(R"(<\?xml\s[^>\n]*\?>)",
                                                QRegularExpression::CaseInsensitiveOption);
    QXmlStreamReader xml(decodeText(readFile(path, kMostKeyMapBytes)).remove(declaration));
    const auto refusal = [&](const QString& why) {
        return Error(Text::tr("Cannot import %1. %2").arg(path, why));
    };
    if (!xml.readNextStartElement() ||
        !(isNamed(xml.name(), u"keyboardmap") || isNamed(xml.name(), u"rawkeymap")))
        throw refusal(Text::tr("It is no keyboard map of VMPK's."));
    ImportedKeyMap imported;
    QStringList missing;
    for (int depth = 1; !xml.atEnd();) {
        xml.readNext();
        if (xml.isEndElement())
            --depth;
        else if (xml.isStartElement() && ++depth > kDeepestKeyMap)
            xml.raiseError(
                Text::tr("It is nested deeper than the limit of %1.").arg(kDeepestKeyMap));
        else if (xml.isStartElement() && isNamed(xml.name(), u"mapping"))
            readKey(xml, labels, imported.keys, missing);
    }
    if (xml.hasError())
        throw refusal(Text::tr("Line %1: %2").arg(xml.lineNumber()).arg(xml.errorString()));
    if (imported.keys.empty())
        throw refusal(Text::tr("None of its keys is in the present keyboard layout."));
    if (!missing.isEmpty())
        imported.warning = Text::tr("Left out, as not in the present layout: %1%2")
                               .arg(missing.mid(0, kMostNamed).join(u' '),
                                    missing.size() > kMostNamed ? " …" : "");
    if (const QString taken = commandKeysIn(imported.keys); !taken.isEmpty())
        imported.warning = Text::tr("%1 now play notes, and no longer give their commands. %2")
                               .arg(taken, imported.warning)
                               .trimmed();
    return imported;
}

} // namespace fivepin::ui
