#pragma once

#include "engine/port/port_status.h"
#include "field_form.h"
#include "mapping/format/message_spec_json.h"

namespace fivepin::ui {

/// The fields of one message spec, as far as its type has them.
class MessageForm final : public FieldForm {
    Q_OBJECT

public:
    /// `noType` is the entry for leaving the type out. If `optional`, that leaves out the message
    /// spec.
    MessageForm(const QString& title, mapping::Role role, const QString& noType,
                bool optional = false);

    void showSpec(const QJsonObject& json);
    /// Those in use, of both directions.
    void offerPorts(const std::vector<engine::PortStatus>& ports);
    /// For Role::To: the type that is kept if it has none of its own.
    void setSourceType(std::optional<mapping::MessageType> type);
    std::optional<mapping::MessageType> type() const;
    /// With the names of notes turned to numbers, since a file always has C4 for 60.
    QJsonObject spec(midi::MiddleC middleC) const;

signals:
    void changed(const QString& key);

private:
    QStringList keys() const;
    void retype();
    void showHints();

    mapping::Role role_;
    bool optional_;
    std::optional<mapping::MessageType> sourceType_;
};

} // namespace fivepin::ui
