#include "console.h"
#include "live_run.h"
#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/message_file.h"
#include "midi/stream_reader.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QTimer>

namespace fivepin::cli {
namespace {

using midi::Event;

/// The next batch is read once this one has left, so a file of any size fits the outbox.
constexpr std::size_t kBatch = 16384;

bool namesFile(const QStringList& data) {
    static const QRegularExpression pathLike(R"(^[^#]*([^/]/[^/]|\.\w+$)|^/[^/])");
    return data.size() == 1 && (QFileInfo::exists(data[0]) || data[0].contains(pathLike));
}

QString faultText(const Event& fault) {
    return Text::tr("%1 (%2)").arg(midi::toShortHex(fault.bytes(), 12), midi::detailOf(fault));
}

/// A slip in typed hex stops the whole send.
QByteArray typedBytes(const QStringList& words) {
    QByteArray bytes;
    try {
        bytes = midi::parseHex(words.join(u' '));
    } catch (const Error& error) {
        throw UsageError(error.text());
    }
    for (const Event& event : midi::readStream(midi::bytesOf(bytes))) {
        if (!event.isComplete())
            throw UsageError(Text::tr("Nothing was sent: %1.").arg(faultText(event)));
    }
    if (bytes.isEmpty())
        throw UsageError(Text::tr("There are no bytes to send."));
    return bytes;
}

/// Dumps often come with junk around their messages, which is left out with a warning.
QByteArray fileBytes(const QString& path) {
    QByteArray bytes = midi::readMessageFile(path);
    qint64 messages = 0;
    qint64 junk = 0;
    QString firstFault;
    midi::StreamReader reader([&](Event&& event) {
        if (event.isComplete()) {
            ++messages;
            return;
        }
        if (junk == 0)
            firstFault = faultText(event);
        junk += std::ssize(event.bytes());
    });
    reader.feed(midi::bytesOf(bytes), {});
    reader.finish();
    if (junk > 0) {
        complain(Text::tr("%1: leaving out %2 that form no whole message, beginning with %3.")
                     .arg(path, byteCount(junk), firstFault));
    }
    if (messages == 0)
        throw Error(Text::tr("%1 holds no whole MIDI message.").arg(path));
    return bytes;
}

/// Gives the whole messages of a stream, a few at a time.
class Batches {
public:
    explicit Batches(midi::Bytes bytes) : rest_(bytes) {}

    std::vector<Event> next(std::size_t count) {
        for (; !rest_.empty() && batch_.size() < count; rest_ = rest_.subspan(1))
            reader_.feed(rest_.first(1), {});
        return std::exchange(batch_, {});
    }

private:
    midi::Bytes rest_;
    std::vector<Event> batch_;
    midi::StreamReader reader_{[this](Event&& event) {
        if (event.isComplete())
            batch_.push_back(std::move(event));
    }};
};

} // namespace

Exit send(const SendOptions& options) {
    const QByteArray bytes =
        namesFile(options.data) ? fileBytes(options.data[0]) : typedBytes(options.data);
    Batches batches(midi::bytesOf(bytes));
    const std::size_t batchSize = options.gap.count() > 0 ? 1 : kBatch;
    std::vector<Event> batch = batches.next(batchSize);

    LiveRun run;
    const auto sendBatch = [&] {
        run.engine().send(std::exchange(batch, batches.next(batchSize)));
        run.engine().askWhenSent();
    };
    QTimer gap;
    gap.setSingleShot(true);
    gap.setTimerType(Qt::PreciseTimer);
    gap.callOnTimeout(sendBatch);
    QObject::connect(&run.engine(), &engine::Engine::allSent, &gap, [&] {
        if (batch.empty())
            run.finish(Exit::Done, engine::Ending::LeaveNotes);
        else
            gap.start(options.gap);
    });

    LiveRun::Hooks hooks;
    hooks.onReady = sendBatch;
    hooks.onInterrupt = [] { throw Error(Text::tr("Interrupted before all was sent.")); };
    bool whole = true;
    hooks.onNews = [&](const engine::News& news) {
        complainOfLosses(news);
        if (news.lostBytes > 0 || std::ranges::any_of(news.changes, &engine::PortStatus::isDown)) {
            whole = false;
            run.finish(Exit::Failed);
        }
    };
    const Exit exit = run.run({{}, {options.port}, engine::Thru::Off}, std::move(hooks));
    return whole ? exit : Exit::Failed;
}

} // namespace fivepin::cli
