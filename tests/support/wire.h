#pragma once

#include <QSocketNotifier>

#include <memory>

namespace fivepin::test {

/// The far end of a serial line or a DIN cable. It moves bytes while the event loop runs.
class Wire {
public:
    enum class End : std::uint8_t {
        Device,  ///< Makes a pseudo-terminal at `path`. Destroying the wire unplugs it.
        Existing ///< Opens the one that is there.
    };

    Wire(End end, QString path);
    ~Wire();
    Wire(const Wire&) = delete;
    Wire& operator=(const Wire&) = delete;

    const QString& path() const { return path_; }
    void send(const QByteArray& bytes);
    const QByteArray& received() const { return received_; }
    QString hex() const;
    void forget() { received_.clear(); }
    /// The speed that the other end has set.
    unsigned baudRate() const;

private:
    void writeSome();

    QString path_;
    int descriptor_ = -1;
    int slave_ = -1;
    QByteArray received_;
    QByteArray unsent_;
    std::unique_ptr<QSocketNotifier> readable_;
    std::unique_ptr<QSocketNotifier> writable_;
};

} // namespace fivepin::test
