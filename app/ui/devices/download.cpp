#include "download.h"

#include "devices/archive_reader.h"
#include "midi/text.h"

#include <QNetworkAccessManager>
#include <QNetworkReply>

namespace fivepin::ui {

QUrl guideArchiveUrl() {
    return {qEnvironmentVariable("FIVEPIN_GUIDE_URL",
                                 "https://github.com/pencilresearch/midi/archive/HEAD.zip")};
}

void Download::start(const QUrl& url) {
    constexpr int kSilenceLimitMs = 30'000;
    cancel();
    if (network_ == nullptr)
        network_ = new QNetworkAccessManager(this);
    QNetworkRequest request(url);
    request.setTransferTimeout(kSilenceLimitMs);
    reply_ = network_->get(request);
    // Not downloadProgress(), which is left out if it comes too soon after the last.
    connect(reply_, &QNetworkReply::readyRead, this, [this] {
        const qint64 received = reply_->bytesAvailable();
        const qint64 total = reply_->header(QNetworkRequest::ContentLengthHeader).toLongLong();
        if (std::max(received, total) > devices::kMostArchiveBytes)
            fail(tr("it is larger than the limit of %1 MiB").arg(devices::kMostArchiveBytes >> 20));
        else
            emit progressed(received, total);
    });
    connect(reply_, &QNetworkReply::finished, this, [this] {
        switch (reply_->error()) {
        case QNetworkReply::NoError: break;
        case QNetworkReply::RemoteHostClosedError: return fail(tr("the connection was cut off"));
        case QNetworkReply::OperationCanceledError:
            return fail(tr("the server sent nothing for %1 seconds").arg(kSilenceLimitMs / 1000));
        default: return fail(printable(reply_->errorString()));
        }
        const QByteArray content = reply_->readAll();
        cancel();
        emit finished(content);
    });
}

void Download::cancel() {
    if (QNetworkReply* reply = std::exchange(reply_, nullptr)) {
        reply->disconnect(this);
        reply->abort();
        reply->deleteLater();
    }
}

void Download::fail(const QString& why) {
    const QString host = reply_->request().url().host();
    cancel();
    emit failed(tr("The download from %1 failed: %2. The library is as it was.").arg(host, why));
}

} // namespace fivepin::ui
