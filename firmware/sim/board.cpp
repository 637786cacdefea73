#include "board.h"

#include <fivepin/link/protocol.h>

#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_ioport.h>
#include <sim_elf.h>

#include <array>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>

namespace fivepin::sim {
namespace {

constexpr std::uint32_t kCyclesPerMicro = 16;
constexpr std::uint32_t kDinBaudRate = 31250;
constexpr int kSupplyMillivolts = 5000;
constexpr int kAdcMax = 1023;
constexpr int kAdcInputs = 16;

/// The port letter and bit of D0 to D69.
constexpr std::string_view kMegaPins = "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0"
                                       "A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
                                       "L7L6L5L4L3L2L1L0B3B2B1B0"
                                       "F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7";

/// simavr logs to standard output, which is kept for the word "ready".
void logErrorsOnly(avr_t* /*avr*/, int level, const char* format, va_list arguments) {
    if (level == LOG_ERROR)
        std::vfprintf(stderr, format, arguments);
}

/// simavr crashes on a file that is not an AVR program, so that is checked first.
void requireAvrImage(const std::filesystem::path& image) {
    constexpr char kAvrMachine = 83;
    std::array<char, 20> header{};
    if (!std::ifstream(image, std::ios::binary).read(header.data(), header.size()))
        throw std::runtime_error("cannot read the firmware image " + image.string());
    if (std::string_view(header.data(), 4) != "\177ELF" || header[18] != kAvrMachine)
        throw std::runtime_error(image.string() + " is not an AVR program in ELF format");
}

avr_t* makeChip(const std::filesystem::path& image) {
    requireAvrImage(image);
    avr_global_logger_set(logErrorsOnly);
    elf_firmware_t firmware{};
    if (elf_read_firmware(image.c_str(), &firmware) != 0)
        throw std::runtime_error("cannot load the firmware image " + image.string());
    firmware.frequency = kCyclesPerMicro * 1'000'000;
    firmware.vcc = firmware.avcc = firmware.aref = kSupplyMillivolts;

    avr_t* avr = avr_make_mcu_by_name("atmega2560");
    if (avr == nullptr || avr_init(avr) != 0)
        throw std::runtime_error("this simavr has no ATmega2560");
    avr_load_firmware(avr, &firmware);
    avr->sleep = [](avr_t*, avr_cycle_count_t) {}; // The caller paces simulated time.
    return avr;
}

} // namespace

void Board::ChipDeleter::operator()(avr_t* avr) const {
    avr_terminate(avr);
    std::free(avr);
}

Board::Board(const std::filesystem::path& elfImage)
    : avr_(makeChip(elfImage)), host_(*avr_, '0', link::kBaudRate), din_(*avr_, '1', kDinBaudRate) {
}

std::chrono::microseconds Board::now() const {
    return std::chrono::microseconds(avr_->cycle / kCyclesPerMicro);
}

void Board::runUntil(std::chrono::microseconds time) {
    const auto end = static_cast<avr_cycle_count_t>(time.count()) * kCyclesPerMicro;
    if (end <= avr_->cycle)
        return;
    // A sleeping chip skips to its next timer, so one is set where it must stop.
    const auto wake = [](avr_t*, avr_cycle_count_t, void*) -> avr_cycle_count_t { return 0; };
    avr_cycle_timer_register(avr_.get(), end - avr_->cycle, wake, this);
    while (avr_->cycle < end) {
        const int state = avr_run(avr_.get());
        if (state == cpu_Crashed || state == cpu_Done)
            throw std::runtime_error("the firmware has stopped running");
    }
}

void Board::reset() {
    const avr_cycle_count_t cycle = avr_->cycle;
    avr_reset(avr_.get());
    avr_->cycle = cycle;
    host_.reset();
    din_.reset();
    for (const auto& [port, pins] : held_)
        drivePort(port);
}

void Board::setPin(int pin, bool high) {
    const auto at = static_cast<std::size_t>(pin) * 2;
    if (pin < 0 || at >= kMegaPins.size())
        throw std::runtime_error("the Mega has pins D0 to D53 and A0 to A15");
    const char port = kMegaPins[at];
    const auto bit = static_cast<std::uint8_t>(1U << (kMegaPins[at + 1] - '0'));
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
    avr_ioctl(avr_.get(), AVR_IOCTL_IOPORT_SET_EXTERNAL(port), &external);
    for (int bit = 0; bit < 8; ++bit) {
        if ((pins.mask >> bit & 1) != 0)
            avr_raise_irq(avr_io_getirq(avr_.get(), AVR_IOCTL_IOPORT_GETIRQ(port), bit),
                          pins.levels >> bit & 1);
    }
}

void Board::setAdc(int input, int counts) {
    if (input < 0 || input >= kAdcInputs)
        throw std::runtime_error("the Mega has analogue inputs A0 to A15");
    if (counts < 0 || counts > kAdcMax)
        throw std::runtime_error("an analogue reading is 0 to 1023");
    const int millivolts = (counts * kSupplyMillivolts + kAdcMax - 1) / kAdcMax;
    avr_raise_irq(avr_io_getirq(avr_.get(), AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0 + input),
                  static_cast<std::uint32_t>(millivolts));
}

std::vector<std::uint8_t> Board::eeprom() const {
    std::vector<std::uint8_t> content(avr_->e2end + 1);
    avr_eeprom_desc_t request{content.data(), 0, static_cast<std::uint32_t>(content.size())};
    avr_ioctl(avr_.get(), AVR_IOCTL_EEPROM_GET, &request);
    return content;
}

void Board::setEeprom(std::span<const std::uint8_t> content) {
    std::vector<std::uint8_t> whole(avr_->e2end + 1, 0xFF);
    if (content.size() > whole.size())
        throw std::runtime_error("the Mega's EEPROM holds " + std::to_string(whole.size()) +
                                 " bytes, and the file has more");
    std::copy(content.begin(), content.end(), whole.begin());
    avr_eeprom_desc_t request{whole.data(), 0, static_cast<std::uint32_t>(whole.size())};
    avr_ioctl(avr_.get(), AVR_IOCTL_EEPROM_SET, &request);
}

} // namespace fivepin::sim
