#pragma once

#include <QObject>
#include <QPointer>
#include <QUrl>

class QNetworkAccessManager;
class QNetworkReply;

namespace fivepin::ui {

/// midi.guide's archive on GitHub, or what FIVEPIN_GUIDE_URL names in its place.
QUrl guideArchiveUrl();

/// Fetches one archive into memory.
class Download final : public QObject {
    Q_OBJECT

public:
    void start(const QUrl& url);
    /// Emits nothing more.
    void cancel();
    bool isRunning() const { return !reply_.isNull(); }

signals:
    /// `total` is 0 if the server does not tell.
    void progressed(qint64 received, qint64 total);
    void finished(const QByteArray& content);
    void failed(const QString& error);

private:
    void fail(const QString& why);

    QNetworkAccessManager* network_ = nullptr; ///< From the first start on.
    QPointer<QNetworkReply> reply_;
};

} // namespace fivepin::ui
