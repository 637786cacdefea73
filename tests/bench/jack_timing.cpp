#include "jack_timing.h"

#include "gauges.h"
#include "midi/text.h"

#include <jack/jack.h>
#include <jack/midiport.h>

#include <QProcess>
#include <QTemporaryDir>

namespace fivepin::bench {
namespace {

constexpr double kFramesPerMillisecond = 48;

/// A JACK client that sends numbered bends at a steady rate, and notes the frames of what it gets.
class FrameRecorder {
public:
    static constexpr std::size_t kBends = 1000;
    static constexpr std::size_t kTicks = 960;

    FrameRecorder()
        : client_(jack_client_open("frames", JackNoStartServer, nullptr), jack_client_close) {
        if (!client_)
            throw Error("There is no JACK server.");
        in_ = jack_port_register(client_.get(), "in", JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0);
        out_ =
            jack_port_register(client_.get(), "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
        ticks.reserve(kTicks);
        sent.reserve(kBends);
        delays.reserve(kBends);
        jack_set_process_callback(
            client_.get(),
            [](jack_nframes_t frames, void* self) {
                static_cast<FrameRecorder*>(self)->process(frames);
                return 0;
            },
            this);
        jack_activate(client_.get());
    }

    void setPeriod(jack_nframes_t frames) { jack_set_buffer_size(client_.get(), frames); }
    void startSending() { sending_ = true; }
    bool hasAll() const { return received_ == kBends + kTicks; }

    // To be read once it has all.
    std::vector<qint64> ticks;
    std::vector<qint64> sent;
    std::vector<qint64> delays;

private:
    void process(jack_nframes_t frames) {
        constexpr qint64 kBendGap = 937;
        void* out = jack_port_get_buffer(out_, frames);
        jack_midi_clear_buffer(out);
        for (qint64 at = (kBendGap - frame_ % kBendGap) % kBendGap;
             sending_ && at < frames && sent.size() < kBends; at += kBendGap) {
            const std::array<jack_midi_data_t, 3> bend{
                0xE0, static_cast<jack_midi_data_t>(sent.size() % 128),
                static_cast<jack_midi_data_t>(sent.size() / 128)};
            jack_midi_event_write(out, static_cast<jack_nframes_t>(at), bend.data(), bend.size());
            sent.push_back(frame_ + at);
        }
        void* in = jack_port_get_buffer(in_, frames);
        jack_midi_event_t event;
        for (std::uint32_t index = 0; jack_midi_event_get(&event, in, index) == 0; ++index) {
            if (event.buffer[0] == 0xF8)
                ticks.push_back(frame_ + event.time);
            else if (event.buffer[0] == 0xE0 && delays.size() < sent.size())
                delays.push_back(frame_ + event.time -
                                 sent.at(event.buffer[1] + std::size_t{128} * event.buffer[2]));
        }
        received_ = ticks.size() + delays.size();
        frame_ += frames;
    }

    jack_port_t* in_ = nullptr;
    jack_port_t* out_ = nullptr;
    qint64 frame_ = 0;
    std::atomic<bool> sending_ = false;
    std::atomic<std::size_t> received_ = 0;
    std::unique_ptr<jack_client_t, int (*)(jack_client_t*)> client_;
};

void measureAtPeriod(jack_nframes_t period, const QString& song, Report& report) {
    FrameRecorder recorder;
    recorder.setPeriod(period);
    QProcess route;
    route.start(builtProgram("fivepin-cli"), {"route", "jack:frames:out", "jack:frames:in"});
    runFor(10); // For JACK's own estimate of its clock to settle.
    QProcess play;
    play.start(builtProgram("fivepin-cli"), {"play", "--clock", song, "jack:frames:in"});
    recorder.startSending();
    runUntil("the ticks and bends", [&] { return recorder.hasAll(); });
    play.waitForFinished();
    route.terminate();
    route.waitForFinished();

    const QString name = QStringLiteral("JACK at %1 frames, ").arg(period);
    std::vector<double> errors;
    for (std::size_t at = 1; at < recorder.ticks.size(); ++at)
        errors.push_back(
            static_cast<double>(std::abs(recorder.ticks[at] - recorder.ticks[at - 1] - 1000)) /
            kFramesPerMillisecond);
    report.addDelays(name + "error of a clock's gaps", errors, 200);

    std::vector<qint64> delays = recorder.delays;
    std::ranges::sort(delays);
    const qint64 usual = delays.at(delays.size() / 2);
    report.add(name + "delay from in to out", static_cast<double>(usual) / period, "per", 2);
    errors.clear();
    for (const qint64 delay : delays)
        errors.push_back(static_cast<double>(std::abs(delay - usual)) / kFramesPerMillisecond);
    report.addDelays(name + "error of that delay", errors, 200);
}

} // namespace

void measureJackTiming(Report& report) {
    const QTemporaryDir folder;
    const QString song = folder.filePath("rest.mid");
    // Forty beats of nothing, at 120 BPM.
    saveFile(song, "MThd" + QByteArray::fromHex("00000006 0000 0001 0060") + "MTrk" +
                       QByteArray::fromHex("00000005 9E00 FF2F00"));
    measureAtPeriod(1024, song, report);
    measureAtPeriod(256, song, report); // Last, since the other parts expect it.
}

} // namespace fivepin::bench
