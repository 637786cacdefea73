#pragma once

#include "support/servers.h"

#include <QObject>

namespace fivepin::test {

/// What every back end must do. A subclass starts a MIDI system, and each test then runs once
/// through that system's own back end and once through RtMidi. The far end is a virtual port of
/// another fivepin-cli.
class PortContract : public QObject {
    Q_OBJECT

protected:
    /// `prefix` is that of the system's own back end, such as "jack:".
    PortContract(QString prefix, qsizetype longestSysEx)
        : prefix_(std::move(prefix)), longestSysEx_(longestSysEx) {}

private:
    /// The port of this name, through the back end under test.
    static QString port(const QString& name);
    QByteArray everyKindOfMessage() const;

    QString prefix_;
    qsizetype longestSysEx_;

private slots:
    void initTestCase_data();
    void sendsEveryMessageInOrder();
    void receivesEveryMessageInOrder();
    void theFirstMessageArrives();
    void aMissingPortIsNamed();
    void waitsForAPortAndFindsItAgain();
    void aLostInputReleasesItsNotes();
    void quittingReleasesNotes();
    void thruDoesNotEchoADeviceToItself();
    void measuresALoop();
};

} // namespace fivepin::test
