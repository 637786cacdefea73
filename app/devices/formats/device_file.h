#pragma once

#include "midi/device/description.h"

namespace fivepin::devices {

using midi::DeviceDescription;

/// In the order in which they count where two files describe one instrument.
enum class Format : std::uint8_t { Own, GuideCsv, GuideDrumCsv, Midnam, Ins };

/// A file in any format that describes instruments.
struct DeviceFile {
    static constexpr qint64 kMostBytes = qint64{8} << 20;
    static constexpr std::size_t kMostDevices = 2000;
    static constexpr std::size_t kMostParameters = 5000; ///< Of one device.
    /// Of patches and keys in all. Lists are used by name, so a small file could ask for any
    /// number.
    static constexpr qsizetype kMostNames = 1'000'000;
    static constexpr qsizetype kLongestName = 120;
    static constexpr qsizetype kLongestDescription = 1000;
    static constexpr qsizetype kMostWarnings = 20;

    Format format = Format::Own;
    std::vector<DeviceDescription> devices{}; ///< Never empty.
    QStringList warnings{};                   ///< Of what was left out.
    /// Its patches are an expansion's, for devices that other files describe.
    bool isExpansion = false;

    /// The content tells the format. Both throw Error. Errors and warnings name the file.
    static DeviceFile parse(const QByteArray& content, const QString& name);
    static DeviceFile read(const QString& path);

    /// Beyond kMostWarnings, one says that there are more.
    void warn(const QString& warning);
};

/// Whether it ends as a device's file does, in any letter case.
bool isNamedLikeADeviceFile(const QString& path);
/// On one line, and no longer than allowed.
QString tidyName(QStringView text, qsizetype longest = DeviceFile::kLongestName);

} // namespace fivepin::devices
