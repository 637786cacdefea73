#pragma once

#include <QString>

#include <functional>

namespace fivepin::devices {

constexpr qint64 kMostArchiveBytes = qint64{64} << 20;
constexpr qint64 kMostUnpackedBytes = qint64{256} << 20;
constexpr int kMostArchiveEntries = 10'000;

/// By its first bytes: zip, 7z, tar, or something packed with gzip, bzip2, xz or zstd.
bool isArchive(const QByteArray& start);

/// Gives `use` the content of each plain file that `wanted` asks for by its path and size. Nothing
/// is written. Throws Error if the archive is damaged, cut off or beyond the limits above.
void readArchive(const QByteArray& archive, const QString& name,
                 const std::function<bool(const QString&, qint64)>& wanted,
                 const std::function<void(const QString&, const QByteArray&)>& use);

} // namespace fivepin::devices
