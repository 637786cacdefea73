#include "console.h"
#include "live_run.h"
#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/message_file.h"
#include "midi/stream_reader.h"
#include "progress_line.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QTimer>

namespace fivepin::cli {
namespace {

using midi::Event;

/// The next batch is read once this one has left, so a file of any size fits the outbox.
constexpr std::size_t kBatch = 16384;
/// About a third of a second on a DIN cable.
constexpr qsizetype kLongSend = 1000;

bool namesFile(const QStringList& data) {
    static const QRegularExpression pathLike(R"(^[^#]*([^/]/[^/]|\.\w+$)|^/[^/])");
    return data.size() == 1 && (QFileInfo::exists(data[0]) || data[0].contains(pathLike));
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
            throw UsageError(Text::tr("Nothing was sent: %1.").arg(midi::faultText(event)));
    }
    if (bytes.isEmpty())
        throw UsageError(Text::tr("There are no bytes to send."));
    return bytes;
}

QByteArray fileBytes(const QString& path) {
    QByteArray bytes = midi::readMessageFile(path);
    if (const QString warning = midi::surveyFile(path, bytes).warning; !warning.isEmpty())
        complain(warning);
    return bytes;
}

/// Gives the whole messages of a stream, a few at a time.
class Batches {
public:
    explicit Batches(midi::Bytes bytes) : rest_(bytes) {}

    qint64 bytesLeft() const { return std::ssize(rest_); }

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

    if (options.port.kind == ports::PortSpec::Kind::Virtual)
        complain(Text::tr(
            "A virtual port lasts only as long as the send, so no program may be listening."));

    LiveRun run;
    qint64 given = 0;
    qint64 givenBefore = 0;
    ProgressLine progress(Text::tr("Sending, Ctrl+C cancels"));
    const auto sendBatch = [&] {
        givenBefore = std::exchange(given, bytes.size() - batches.bytesLeft());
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
    hooks.onReady = [&](const engine::News&) { sendBatch(); };
    hooks.onInterrupt = [] { throw Error(Text::tr("Interrupted before all was sent.")); };
    bool whole = true;
    hooks.onNews = [&](const engine::News& news) {
        if (bytes.size() > kLongSend && (news.backlogBytes > 0 || batchSize == 1))
            progress.show(static_cast<int>(100 * std::max(givenBefore, given - news.backlogBytes) /
                                           bytes.size()));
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
