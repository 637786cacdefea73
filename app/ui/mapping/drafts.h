#pragma once

#include "mapping/mapping.h"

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

    explicit Drafts(QString folder) : folder_(std::move(folder)) {}

    /// Takes over the newest draft that an earlier run has left open.
    std::optional<Draft> resume();
    void keep(const Draft& draft);
    void discard();
    /// For when another mapping is opened. The draft is then among others().
    void setAside();

    /// Those that nobody is working on, the newest first.
    QFileInfoList others() const;
    static Draft read(const QString& path);

private:
    bool claim(const QString& path);

    QString folder_;
    QString path_;
    std::unique_ptr<QLockFile> lock_;
};

} // namespace fivepin::ui
