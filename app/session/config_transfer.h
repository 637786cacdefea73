#pragma once

#include "mapping/board/image.h"
#include "session.h"

namespace fivepin::session {

/// Stores the physical controls of a mapping on a board, or fetches them. It starts when it is
/// made.
class ConfigTransfer final : public QObject {
    Q_OBJECT

public:
    /// Without a mapping it fetches. Throws Error for a board or a mapping that will not do.
    ConfigTransfer(Session& session, const PortStatus& board,
                   const mapping::Mapping* toStore = nullptr);

    /// After a store, a sentence about it.
    QString summary() const;
    const QStringList& warnings() const { return image_.warnings; }
    /// After a fetch.
    const mapping::Mapping& fetched() const { return fetched_; }

signals:
    /// `failure` is empty if it is done. A store has then been read back and compared.
    void finished(const QString& failure);

private:
    void observe(const PortList& ports);
    void conclude(const QByteArray& slot);
    void finish(const QString& failure);

    PortStatus board_;
    link::Board kind_ = link::Board::Unknown;
    mapping::BoardImage image_;
    mapping::Mapping fetched_;
    int readings_ = 0;
    bool running_ = true;
};

} // namespace fivepin::session
