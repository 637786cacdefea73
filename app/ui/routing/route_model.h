#pragma once

#include "session/session.h"
#include "ui/ports/catalog_watcher.h"

#include <QAbstractTableModel>

namespace fivepin::ui {

/// The session's routes as a table: a row for each source, and a column for each output. Ports that
/// could be opened are listed too, and a route to one opens it.
class RouteModel final : public QAbstractTableModel {
    Q_OBJECT

public:
    /// Heads a row or a column.
    struct Heading {
        engine::SourceSpec end; ///< An output is held as its port.
        QString name;
        QString note{};
        QString problem{}; ///< Why the port is not open, if it should be.
        bool inUse = true;
        std::optional<midi::PortId> id{};
    };
    struct Cell {
        std::optional<engine::Route> route;
        int routes = 0; ///< A set-up file can have several between the same two ends.
        engine::RouteCount count{};
        QString whyIdle{}; ///< Why the route carries nothing for now.
    };

    RouteModel(session::Session& session, const CatalogWatcher& watcher, QObject* parent);

    const Heading& heading(Qt::Orientation orientation, int section) const;
    Cell cellAt(const QModelIndex& index) const;
    /// "Keystep → Synth".
    QString titleAt(const QModelIndex& index) const;
    QModelIndex indexOf(const engine::SourceSpec& from, const ports::PortSpec& to) const;

    void toggle(const QModelIndex& index);
    /// Of the first route of the cell, which is made if there is none.
    void setFilter(const QModelIndex& index, const engine::RouteFilter& filter);
    /// Puts the ports that are not in use last. Nothing else moves a row or a column, so that none
    /// moves from under the pointer.
    void sortHeadings();

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    using Headings = std::vector<Heading>;

    Heading headingOf(const engine::SourceSpec& end, midi::Direction direction) const;
    Headings extended(const Headings& before, midi::Direction direction) const;
    void refresh();
    void refreshCells();

    session::Session& session_;
    const CatalogWatcher& watcher_;
    Headings sources_;
    Headings outputs_;
};

/// "ch. 1–4, 10 · Note, CC", or nothing for a filter that lets everything through.
QString describe(const engine::RouteFilter& filter);

} // namespace fivepin::ui
