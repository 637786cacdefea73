#pragma once

#include "device_list.h"
#include "import_bar.h"
#include "session/session.h"
#include "ui/ports/catalog_watcher.h"

#include <QDialog>

class QTreeWidget;

namespace fivepin::ui {

/// Where the user says which instrument is on a port, and gets a panel for it.
class DeviceWindow final : public QDialog {
    Q_OBJECT

public:
    DeviceWindow(session::Session& session, CatalogWatcher& watcher, QWidget* parent);

    void present();
    void import(const QString& path);
    void finishFileWork();

signals:
    void panelMade(const fivepin::mapping::Mapping& panel);

private:
    struct PortEntry {
        ports::PortSpec spec;
        QString name;
        bool input;
        bool output;
        bool isUsed;

        bool operator==(const PortEntry& other) const = default;
    };

    void arrange();
    void connectParts();
    void fillPorts();
    /// Null if there is none.
    const PortEntry* port() const;
    void showClues();
    void loadCurrent();
    void showDevice();
    void showButtons();
    QStringList tickedSections() const;

    /// Opens the port, if it is not in use.
    void usePort(engine::Setup& setup) const;
    void assign();
    void makePanel();
    void identify();
    void edit(const midi::SharedDevice& device);
    void libraryChanged(const QString& device);

    session::Session& session_;
    CatalogWatcher& watcher_;
    std::vector<PortEntry> ports_;
    midi::SharedDevice device_; ///< The list's current one, once it has been read.
    int lastRequest_ = 0;
    bool portWasPicked_ = false;

    Choice* port_ = new Choice(tr("Port"));
    QLabel* portState_ = new ShortLabel;
    QPushButton* identify_ =
        makeButton(tr("Ask it"), tr("Sends an Identity Request. The reply leads to suggestions."));
    QPushButton* plain_ = makeButton(tr("General MIDI"), tr("Takes the instrument off this port"));
    DeviceList* list_;
    QLabel* title_ = new ShortLabel;
    QLabel* facts_ = makeNote({});
    QTreeWidget* sections_;
    QPushButton* tickAll_ = makeButton({});
    QPushButton* edit_ =
        makeButton(tr("Correct…"), tr("Change its controls, patches or key names"));
    QPushButton* use_ =
        makeButton(tr("Use on this port"), tr("For its names in the monitor, and its patches"));
    QPushButton* panel_ = makeButton(tr("Use, and make a panel"),
                                     tr("Also makes a mapping with the ticked sections"));
    ImportBar* importBar_;
    session::FileWorker files_;
};

} // namespace fivepin::ui
