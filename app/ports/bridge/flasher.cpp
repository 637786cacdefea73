#include "flasher.h"

#include "midi/text.h"
#include "ports/serial/serial_line.h"

#include <QDir>
#include <QSerialPortInfo>
#include <QStandardPaths>

namespace fivepin::ports {
namespace {

using namespace std::chrono_literals;

constexpr auto kFlashRetry = 100ms;
/// Fivepin's own port on the device may still be closing.
constexpr int kClaimAttempts = 40;
constexpr int kBootloaderAttempts = 50;
/// Left alone, avrdude would try a silent board for a minute.
constexpr auto kSilenceLimit = 15s;
/// Opening at this speed and dropping DTR sends a Leonardo into its bootloader.
constexpr int kBootloaderBaudRate = 1200;

} // namespace

Flasher::Flasher(QString device, const BoardType& type) : device_(std::move(device)), type_(type) {
    timer_.setSingleShot(true);
    avrdude_.setProcessChannelMode(QProcess::MergedChannels);
    QObject::connect(&avrdude_, &QProcess::readyRead, &timer_, [this] { readProgress(); });
    QObject::connect(
        &avrdude_, &QProcess::finished, &timer_, [this](int code, QProcess::ExitStatus status) {
            readProgress();
            finish(code == 0 && status == QProcess::NormalExit ? std::nullopt
                                                               : std::optional(whyItFailed()));
        });
    after(0ms, &Flasher::claimDevice);
}

Flasher::~Flasher() {
    avrdude_.disconnect(&timer_);
    avrdude_.kill();
    avrdude_.waitForFinished();
}

void Flasher::after(std::chrono::milliseconds delay, void (Flasher::*step)()) {
    timer_.disconnect();
    timer_.callOnTimeout([this, step] { (this->*step)(); });
    timer_.start(delay);
}

QString Flasher::imagePath() const {
    const auto under = [this](const char* folder) {
        return QDir::cleanPath(QCoreApplication::applicationDirPath() + folder + type_.image +
                               ".hex");
    };
    const QString installed = under("/../share/fivepin/firmware/");
    return QFile::exists(installed) ? installed : under("/../firmware/");
}

/// Opens the device first, since avrdude's own complaints name no remedy.
void Flasher::claimDevice() {
    if (QStandardPaths::findExecutable("avrdude").isEmpty())
        return finish(Problem{Text::tr("Flashing needs avrdude."),
                              Text::tr("Install it with \"sudo apt install avrdude\".")});
    if (!QFileInfo::exists(imagePath()))
        return finish(Problem{Text::tr("The firmware image %1 is missing.").arg(imagePath()),
                              Text::tr("Build Fivepin with FIVEPIN_FIRMWARE on.")});

    const bool ownUsb = type_.kind == link::Board::Leonardo;
    SerialLine line;
    line.onData = [](Bytes) {};
    line.onFailure = [](const Problem&) {};
    if (const auto problem = line.open(device_, ownUsb ? kBootloaderBaudRate : type_.baudRate)) {
        const bool mayPass = QFileInfo(line.device()).isWritable() && ++attempts_ < kClaimAttempts;
        return mayPass ? after(kFlashRetry, &Flasher::claimDevice) : finish(problem);
    }
    device_ = line.device();
    if (ownUsb)
        line.dropDtr();
    line.close();
    attempts_ = 0;
    ownUsb ? after(kFlashRetry, &Flasher::findBootloader) : runAvrdude(device_);
}

/// A Leonardo's bootloader is another USB device, and may get another name.
void Flasher::findBootloader() {
    constexpr std::uint16_t kSketchBit = 0x8000;
    for (const QSerialPortInfo& info : QSerialPortInfo::availablePorts()) {
        const BoardType* type = boardTypeByUsb(info.vendorIdentifier(), info.productIdentifier());
        if (type != nullptr && type->kind == type_.kind &&
            (info.productIdentifier() & kSketchBit) == 0 &&
            QFileInfo(info.systemLocation()).isWritable())
            return runAvrdude(info.systemLocation());
    }
    ++attempts_ < kBootloaderAttempts ? after(kFlashRetry, &Flasher::findBootloader)
                                      : runAvrdude(device_);
}

void Flasher::runAvrdude(const QString& device) {
    avrdude_.start("avrdude",
                   {"-p", type_.part, "-c", type_.programmer, "-P", device, "-b",
                    QString::number(type_.baudRate), "-D", "-U", "flash:w:" + imagePath() + ":i"});
    if (!avrdude_.waitForStarted())
        return finish(
            Problem{Text::tr("avrdude would not start: %1.").arg(avrdude_.errorString()), {}});
    after(kSilenceLimit, &Flasher::giveUp);
    readProgress();
}

/// avrdude draws fifty marks while it writes, and fifty while it reads back.
void Flasher::readProgress() {
    said_ += QString::fromLocal8Bit(avrdude_.readAll());
    const qsizetype writing = said_.indexOf("Writing |");
    const int percent =
        writing < 0 ? 0
                    : static_cast<int>(std::min<qsizetype>(said_.sliced(writing).count(u'#'), 100));
    if (std::exchange(percent_, percent) == percent)
        return;
    timer_.start(kSilenceLimit);
    onProgress(percent);
}

void Flasher::giveUp() {
    avrdude_.kill();
}

Problem Flasher::whyItFailed() const {
    if (said_.contains("expected signature", Qt::CaseInsensitive)) {
        return {Text::tr("The chip on %1 is not that of an Arduino %2.").arg(device_, type_.name),
                Text::tr("Choose the right board. Nothing was written.")};
    }
    if (percent_ <= 0) {
        return {Text::tr("No bootloader of an Arduino %1 answers on %2.").arg(type_.name, device_),
                Text::tr("Check the choice of board, and that nothing is wired to D0 and D1. Many "
                         "Nanos have the old bootloader.")};
    }
    return {Text::tr("Flashing %1 stopped at %2%. avrdude said: %3")
                .arg(device_, QString::number(percent_),
                     printable(said_.section(u'#', -1).simplified().left(200))),
            Text::tr("Check the cable and flash it again; its bootloader is unharmed.")};
}

void Flasher::finish(const std::optional<Problem>& problem) {
    timer_.stop();
    onFinished(problem);
}

} // namespace fivepin::ports
