#pragma once

#include "key_map.h"
#include "midi/names.h"
#include "session/file_worker.h"
#include "ui/look/parts.h"

#include <QDialog>

class QTreeWidget;

namespace fivepin::ui {

/// Gives computer keys to notes: choose a note, press a key.
class KeyMapDialog final : public QDialog {
    Q_OBJECT

public:
    KeyMapDialog(KeyMap keys, midi::MiddleC middleC, QWidget* parent);

    const KeyMap& keys() const { return keys_; }
    void importFrom(const QString& path);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showKeys();

    KeyMap keys_;
    KeyLabels labels_ = layoutLabels();
    QTreeWidget* notes_;
    QLabel* note_ = makeNote({});
    session::FileWorker files_;
};

} // namespace fivepin::ui
