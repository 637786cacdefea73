#include "mapping/board/image.h"
#include "mapping/board/image_parts.h"
#include "midi/text.h"
#include "support/mappings.h"
#include "support/suite.h"

namespace fivepin::test {

class BoardImageTest : public QObject {
    Q_OBJECT

    static QByteArray wired(const QByteArray& kind, const QByteArray& pins,
                            const QByteArray& more = {}) {
        return "{" + more + "'kind': '" + kind + "', 'label': 'L', 'pins': '" + pins +
               "', 'send': {'type': 'cc', 'channel': 1, 'number': 70}}";
    }
    static QString refusal(const QByteArrayList& controls, const QByteArray& board = {}) {
        try {
            mapping::BoardImage::of(mappingOf(controls.join(','), {}, board), link::Board::Uno);
        } catch (const Error& error) {
            return error.text();
        }
        return {};
    }

private slots:
    void whatIsStoredComesBack() {
        mapping::Mapping stored =
            mappingOf("{'kind': 'knob', 'label': 'Höhe', 'bank': 'A', 'pins': 'a0:3', 'raw_min': "
                      "20, 'raw_max': 1000, 'noise': 5,"
                      " 'send': {'type': 'nrpn', 'channel': 2, 'number': 300, 'bits': 7, 'min': 4, "
                      "'invert': true}},"
                      "{'kind': 'encoder', 'bank': 'B', 'pins': ['D2', 3], 'pulses': 2,"
                      " 'send': {'type': 'cc', 'channel': 1, 'number': 16, 'relative': "
                      "'binary_offset', 'max_step': 7}},"
                      "{'kind': 'pad', 'bank': 'B', 'pins': 'D4 D5 D6', 'rows': 1, 'default': 90,"
                      " 'send': {'type': 'note', 'channel': 10, 'number': 36}},"
                      "{'kind': 'button', 'bank': 'A', 'pins': 'D7', 'send': {'type': 'transport', "
                      "'action': 'stop'}}",
                      {}, "'debounce_ms': 10, 'mux_select': 'D10 D11', 'bank_button': 'D12'");
        stored.name = "Desk";
        for (const link::Board board :
             {link::Board::Uno, link::Board::Mega, link::Board::Leonardo}) {
            stored.board.kind = board;
            QByteArray image = mapping::BoardImage::of(stored, board).bytes;
            QCOMPARE(toJson(mapping::mappingFromImage(image + "rest", board)), toJson(stored));
            image[20] = static_cast<char>(image[20] ^ 1);
            QVERIFY_THROWS_EXCEPTION(Error, mapping::mappingFromImage(image, board));
        }
    }

    /// Boards hold these bytes, so they must always mean this.
    void versionOneStaysAsItIs() {
        const QByteArray image =
            mapping::BoardImage::of(mappingOf(wired("fader", "A0")), link::Board::Uno).bytes;
        QCOMPARE(
            asHex(image.chopped(2)),
            "01 1E 00 01 19 00 FF FF FF FF 01 FF 0E FF 10 46 00 00 00 7F 00 00 FC 3F 00 30 4C 00");
    }

    void aCountBeyondTheImageIsDamageThoughItsChecksumIsRight() {
        QByteArray image =
            mapping::BoardImage::of(mappingOf(wired("fader", "A0")), link::Board::Uno)
                .bytes.chopped(2);
        image[controls::CountAt] = 2;
        const std::uint16_t crc = mapping::crcOf(image);
        image.append(static_cast<char>(crc >> 8)).append(static_cast<char>(crc));
        QCOMPARE(mapping::crcOf(image), 0);
        QVERIFY_THROWS_EXCEPTION(Error, mapping::mappingFromImage(image, link::Board::Uno));
    }

    void aConflictIsRefusedWithItsReason() {
        QCOMPARE(refusal({wired("button", "D8")}), "L: D8 is taken by DIN IN.");
        QCOMPARE(refusal({wired("button", "D4"), wired("toggle", "D4")}),
                 "L: D4 is in use for \"L\".");
        const QList<std::pair<QString, QString>> cases{
            {refusal({wired("button", "D14")}), "has no D14"},
            {refusal({wired("fader", "D4")}), "cannot read a voltage"},
            {refusal({wired("encoder", "D4")}), "two pins"},
            {refusal({wired("fader", "A0:8")}, "'mux_select': 'D2 D3 D4'"), "more select pins"},
            {refusal({wired("fader", "A0:0"), wired("button", "A0:1")}, "'mux_select': 'D2'"),
             "cannot share"},
            {refusal({wired("button", "D2")}, "'mux_select': 'D2'"), "select lines"},
            {refusal({wired("button", "D2"), wired("button", "D2", "'bank': 'B',")}),
             "needs a bank button"},
            {refusal({wired("fader", "A0", "'raw_min': 1000,")}), "above its lowest"}};
        for (const auto& [text, words] : cases)
            QVERIFY2(text.contains(words), qPrintable(text + words));
    }

    void anUnoTakes35Controls() {
        QByteArrayList controls;
        for (int index = 0; index < 36; ++index)
            controls += wired("fader", QString("A%1:%2").arg(index / 16).arg(index % 16).toUtf8());
        QCOMPARE(refusal(controls.first(35), "'mux_select': 'D2 D3 D4 D5'"), "");
        QVERIFY(refusal(controls, "'mux_select': 'D2 D3 D4 D5'").contains("too many for the Uno"));
    }
};

FIVEPIN_TEST(BoardImageTest);

} // namespace fivepin::test

#include "board_image_test.moc"
