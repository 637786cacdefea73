#pragma once

#include <QTcpServer>
#include <QTcpSocket>

namespace fivepin::test {

/// Stands in for GitHub, on loopback. Like that, it answers first with a redirection.
class ArchiveServer : public QTcpServer {
public:
    enum class Reply : std::uint8_t {
        Whole,
        CutOff,
        CutOffWithNoLength,
        Stalled,
        NotFound,
        TooLarge
    };

    explicit ArchiveServer(QByteArray archive) : archive_(std::move(archive)) {
        listen(QHostAddress::LocalHost);
        qputenv("no_proxy", "127.0.0.1");
        qputenv("FIVEPIN_GUIDE_URL",
                "http://127.0.0.1:" + QByteArray::number(serverPort()) + "/HEAD.zip");
        connect(this, &QTcpServer::newConnection, this, [this] {
            QTcpSocket* socket = nextPendingConnection();
            connect(socket, &QTcpSocket::readyRead, this, [=, this] { answer(*socket); });
        });
    }

    Reply reply = Reply::Whole;
    int requests = 0;

private:
    void answer(QTcpSocket& socket) {
        if (!socket.peek(1 << 16).endsWith("\r\n\r\n"))
            return;
        ++requests;
        const QByteArray half = archive_.left(archive_.size() / 2);
        const auto start = [](qint64 length) -> QByteArray {
            return "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " +
                   QByteArray::number(length) + "\r\n\r\n";
        };
        if (socket.readAll().startsWith("GET /HEAD.zip")) {
            socket.write("HTTP/1.1 302 Found\r\nLocation: /main.zip\r\nContent-Length: 0\r\n\r\n");
            return;
        }
        switch (reply) {
        case Reply::Whole: socket.write(start(archive_.size()) + archive_); break;
        case Reply::CutOff: socket.write(start(archive_.size()) + half); break;
        case Reply::CutOffWithNoLength:
            socket.write("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n" + half);
            break;
        case Reply::NotFound:
            socket.write("HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n");
            break;
        case Reply::Stalled: socket.write(start(archive_.size()) + half); return;
        case Reply::TooLarge: socket.write(start(qint64{1} << 30) + half); return;
        }
        socket.disconnectFromHost();
    }

    QByteArray archive_;
};

} // namespace fivepin::test
