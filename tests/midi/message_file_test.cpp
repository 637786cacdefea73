#include "midi/hex.h"
#include "midi/message_file.h"
#include "midi/text.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <QStringEncoder>

namespace fivepin::test {

class MessageFileTest : public QObject {
    Q_OBJECT

    static QString read(const QByteArray& content) {
        try {
            return asHex(midi::readMessageFile(scratchFile("dump.syx", content)));
        } catch (const Error& error) {
            return error.text();
        }
    }

private slots:
    void readsHexAsPeopleTypeIt() {
        for (const char* text : {"90 3c 64", "0x90,0x3C,0x64", "903C64", "90h 3Ch 64H",
                                 "$90 $3c $64", "# a note\n90 3C // its pitch\r\n\t64\r"})
            QCOMPARE(read(text), "90 3C 64");
    }

    void readsEveryEncodingAlike() {
        using Encoder = QStringEncoder;
        const QString text = QString::fromUtf8("# Für Elise\r\nF0 7D F7\r\n");
        for (const auto encoding :
             {Encoder::Utf8, Encoder::Utf16LE, Encoder::Utf16BE, Encoder::Latin1}) {
            QCOMPARE(read(Encoder(encoding).encode(text)), "F0 7D F7");
            QCOMPARE(read(Encoder(encoding, Encoder::Flag::WriteBom).encode(text)), "F0 7D F7");
        }
    }

    void leavesBinaryAlone() {
        for (const char* hex : {"F0 41 42 F7", "90 3C 00 90 3E 00", "FE FF 90 3C 64", "C0 00 C0 00",
                                "6E 61 6D 65 F0 41 F7", "00 00 F0 01 F7"})
            QCOMPARE(read(fromHex(hex)), hex);
    }

    void namesWhatIsWrong() {
        QVERIFY(read("90 3C\n6G").contains("\"6G\""));
        QVERIFY(read("903").contains("\"903\""));
        QVERIFY(read("MThd").contains("header is cut short"));
    }

    void refusesAHugeFile() {
        QFile file(scratchFile("huge.syx", {}));
        QVERIFY(file.resize(midi::kMaxMessageFileBytes + 1));
        QVERIFY_THROWS_EXCEPTION(Error, midi::readMessageFile(file.fileName()));
    }
};

FIVEPIN_TEST(MessageFileTest);

} // namespace fivepin::test

#include "message_file_test.moc"
