#pragma once

#include "mapping/mapping.h"

#include <QDateTime>
#include <QFileInfo>
#include <QLockFile>

namespace fivepin::ui {

/// Keeps unsaved mappings in a folder, so that neither a crash nor quitting loses them. Each
/// running Fivepin has a draft of its own. All but the constructor may throw Error.
class Drafts {
public:
    struct Draft {
        mapping::Mapping mapping;
        QString source; ///< What it is a change of.
    };

    struct Entry {
        QString path;
        QDateTime changed;
        std::optional<QString> name; ///< Nothing if the file is damaged.
    };

    explicit Drafts(QString folder) : folder_(std::move(folder)) {}

    /// Takes over the newest draft that an earlier run has left open.
    std::optional<Draft> resume();
    void keep(const Draft& draft);
    void discard();
    /// For when another mapping is opened. The draft is then in the list().
    void setAside();

    /// Those that nobody is working on, the newest first.
    std::vector<Entry> list(qsizetype most) const;
    static Draft read(const QString& path);

private:
    QFileInfoList others() const;
    bool claim(const QString& path);

    QString folder_;
    QString path_;
    std::unique_ptr<QLockFile> lock_;
};

} // namespace fivepin::ui
