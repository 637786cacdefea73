#include "board.h"

#include "pin_line.h"

#include <fivepin/link/protocol.h>

#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_ioport.h>

#include <stdexcept>
#include <string>

namespace fivepin::sim {
namespace {

constexpr std::uint32_t kDinBaudRate = 31250;
constexpr int kAdcMax = 1023;
constexpr int kDinInPin = 8;

} // namespace

/// simavr tells each of its peripherals of a reset, and this passes for one.
struct Board::ResetWatcher {
    avr_io_t io{};
    bool seen = false;
};

Board::Board(const Model& model, const std::filesystem::path& elfImage)
    : model_(model), watcher_(std::make_unique<ResetWatcher>()), chip_(model, elfImage),
      avr_(&chip_.avr()), host_(*avr_, '0', link::kBaudRate) {
    if (model.dinOnPins)
        din_ = std::make_unique<PinLine>(*avr_, 'B', 1,
                                         [this](bool high) { setPin(kDinInPin, high); });
    else
        din_ = std::make_unique<Usart>(*avr_, '1', kDinBaudRate);
    watcher_->io.kind = "reset watcher";
    watcher_->io.reset = [](avr_io_t* io) { reinterpret_cast<ResetWatcher*>(io)->seen = true; };
    avr_register_io(avr_, &watcher_->io);
}

Board::~Board() = default;

std::chrono::microseconds Board::now() const {
    return std::chrono::microseconds(avr_->cycle / kCyclesPerMicro);
}

void Board::runUntil(std::chrono::microseconds time) {
    const auto end = static_cast<avr_cycle_count_t>(time.count()) * kCyclesPerMicro;
    if (end <= avr_->cycle)
        return;
    // A sleeping chip skips to its next timer, so one is set where it must stop.
    const auto wake = [](avr_t*, avr_cycle_count_t, void*) -> avr_cycle_count_t { return 0; };
    avr_cycle_timer_register(avr_, end - avr_->cycle, wake, this);
    while (avr_->cycle < end) {
        const int state = avr_run(avr_);
        if (state == cpu_Crashed || state == cpu_Done)
            throw std::runtime_error("the firmware has stopped running");
        if (watcher_->seen) {
            afterReset();
            return runUntil(time);
        }
    }
}

void Board::reset() {
    avr_reset(avr_);
    avr_regbit_set(avr_, avr_->reset_flags.extrf); // Without it a bootloader does not wait.
    afterReset();
}

void Board::afterReset() {
    watcher_->seen = false;
    // A reset clears the pins' registers, but simavr passes on only what differs from before it.
    for (std::size_t at = 0; at < model_.pins.size(); at += 2)
        avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ(model_.pins[at]), model_.pins[at + 1] - '0')
            ->flags |= IRQ_FLAG_INIT;
    host_.reset();
    din_->reset();
    for (const auto& [port, pins] : held_)
        drivePort(port);
}

void Board::setPin(int pin, bool high) {
    const auto at = static_cast<std::size_t>(pin) * 2;
    if (pin < 0 || pin >= model_.pinCount())
        throw std::runtime_error("this board has no such pin");
    const char port = model_.pins[at];
    const auto bit = static_cast<std::uint8_t>(1U << (model_.pins[at + 1] - '0'));
    HeldPins& pins = held_[port];
    pins.mask |= bit;
    pins.levels = static_cast<std::uint8_t>(high ? pins.levels | bit : pins.levels & ~bit);
    drivePort(port);
}

void Board::drivePort(char port) {
    // Raising the pin is not enough: simavr pulls it up again at the next write to the port.
    const HeldPins pins = held_[port];
    avr_ioport_external_t external{};
    external.name = port & 0x7F;
    external.mask = pins.mask;
    external.value = pins.levels;
    avr_ioctl(avr_, AVR_IOCTL_IOPORT_SET_EXTERNAL(port), &external);
    for (int bit = 0; bit < 8; ++bit) {
        if ((pins.mask >> bit & 1) != 0)
            avr_raise_irq(avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ(port), bit),
                          pins.levels >> bit & 1);
    }
}

void Board::setAdc(int input, int counts) {
    if (input < 0 || input >= model_.pinCount() - model_.firstAnalogPin)
        throw std::runtime_error("this board has no such analogue input");
    if (counts < 0 || counts > kAdcMax)
        throw std::runtime_error("an analogue reading is 0 to 1023");
    const int millivolts = (counts * kSupplyMillivolts + kAdcMax - 1) / kAdcMax;
    avr_raise_irq(avr_io_getirq(avr_, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0 + input),
                  static_cast<std::uint32_t>(millivolts));
}

std::optional<bool> Board::output(int pin) const {
    const auto at = static_cast<std::size_t>(pin) * 2;
    avr_ioport_state_t state{};
    avr_ioctl(avr_, AVR_IOCTL_IOPORT_GETSTATE(model_.pins.at(at)), &state);
    const int bit = model_.pins.at(at + 1) - '0';
    return (state.ddr >> bit & 1) != 0 ? std::optional((state.port >> bit & 1) != 0) : std::nullopt;
}

void Board::watchOutputs(std::span<const int> pins, std::function<void()> changed) {
    outputsChanged_ = std::move(changed);
    // simavr tells of a write before it has finished with it.
    const auto soon = [](avr_irq_t*, std::uint32_t, void* self) {
        const auto tell = [](avr_t*, avr_cycle_count_t, void* board) -> avr_cycle_count_t {
            static_cast<Board*>(board)->outputsChanged_();
            return 0;
        };
        avr_cycle_timer_register(static_cast<Board*>(self)->avr_, 1, tell, self);
    };
    for (const int pin : pins) {
        const char port = model_.pins.at(static_cast<std::size_t>(pin) * 2);
        for (const int irq : {IOPORT_IRQ_REG_PORT, IOPORT_IRQ_DIRECTION_ALL})
            avr_irq_register_notify(avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ(port), irq), soon,
                                    this);
    }
}

std::vector<std::uint8_t> Board::eeprom() const {
    std::vector<std::uint8_t> content(avr_->e2end + 1);
    avr_eeprom_desc_t request{content.data(), 0, static_cast<std::uint32_t>(content.size())};
    avr_ioctl(avr_, AVR_IOCTL_EEPROM_GET, &request);
    return content;
}

void Board::setEeprom(std::span<const std::uint8_t> content) {
    std::vector<std::uint8_t> whole(avr_->e2end + 1, 0xFF);
    if (content.size() > whole.size())
        throw std::runtime_error("this board's EEPROM holds " + std::to_string(whole.size()) +
                                 " bytes, and the file has more");
    std::copy(content.begin(), content.end(), whole.begin());
    avr_eeprom_desc_t request{whole.data(), 0, static_cast<std::uint32_t>(whole.size())};
    avr_ioctl(avr_, AVR_IOCTL_EEPROM_SET, &request);
}

} // namespace fivepin::sim
