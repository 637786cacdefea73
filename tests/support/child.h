#pragma once

#include <QJsonObject>
#include <QProcess>

namespace fivepin::test {

/// A program that a test runs, found on the PATH. It is ended when this goes out of scope.
class Child {
public:
    Child(const QString& program, const QStringList& arguments);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    qint64 processId() const { return process_.processId(); }
    QString out();
    QString err();
    /// Each whole line of the output so far, as JSON.
    QList<QJsonObject> objects();
    /// One field of each, joined by " | ".
    QString column(const QString& field);

    /// Waits until either stream holds `text`.
    bool says(const QString& text);
    void type(const QByteArray& input) { process_.write(input); }
    void endInput() { process_.closeWriteChannel(); }
    /// Waits for the end. A crash or a hang gives -1.
    int exitCode();
    /// Stops it in its tracks, as a debugger or a full disk would.
    void stall();
    void resume();
    /// Sends a signal, and waits for the end.
    int stop(int signal);

private:
    QProcess process_;
    QByteArray out_;
    QByteArray err_;
};

class Cli : public Child {
public:
    explicit Cli(const QStringList& arguments) : Child("fivepin-cli", arguments) {}
};

} // namespace fivepin::test
