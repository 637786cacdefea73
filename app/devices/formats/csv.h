#pragma once

#include <QStringList>

#include <optional>

namespace fivepin::devices {

/// Reads rows as spreadsheets write them: with commas, semicolons or tabs, and any line ends.
class CsvReader {
public:
    struct Row {
        int line; ///< Where it begins, from 1.
        QStringList cells;
    };

    /// Begins with the line that has `offset` in it. The text must outlive the reader.
    CsvReader(QStringView text, qsizetype offset);

    /// Leaves out empty rows. Throws Error if a quote is never closed.
    std::optional<Row> next();

private:
    QString takeCell();
    QString takeQuoted();
    bool takeLineEnd();

    QStringView rest_;
    QChar separator_ = u',';
    int line_ = 1;
};

} // namespace fivepin::devices
