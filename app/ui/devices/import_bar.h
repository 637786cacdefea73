#pragma once

#include "devices/import.h"
#include "download.h"
#include "session/file_worker.h"
#include "ui/look/parts.h"

class QProgressBar;

namespace fivepin::ui {

/// The ways to get more devices into the library, and what came of the last one.
class ImportBar final : public QWidget {
    Q_OBJECT

public:
    explicit ImportBar(devices::Library library);

    /// Those that are given in one turn of the event loop are one import.
    void import(const QString& path);
    /// `details` are behind a button.
    void report(const QString& text, bool isTrouble, const QStringList& details = {});
    void finishFileWork() { files_.finish(); }

signals:
    void newWanted();
    /// With the device's name, if there was only one.
    void imported(const QString& device);

private:
    void connectDownload();
    void run(const std::function<devices::Imported()>& work, const QString& credit = {});
    void showBusy(const QString& text, bool canCancel);
    void showDetails();

    devices::Library library_;
    QStringList waiting_;
    QString details_;
    QLabel* status_ = makeNote({});
    QProgressBar* progress_;
    QPushButton* fetch_ = makeButton(tr("Download midi.guide"),
                                     tr("Fetches its archive of some 400 instruments from GitHub"));
    QPushButton* cancel_ = makeButton(tr("Cancel"));
    QPushButton* more_ = makeButton(tr("Details…"));
    Download download_;
    session::FileWorker files_;
};

} // namespace fivepin::ui
