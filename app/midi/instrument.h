#pragma once

#include "context.h"

#include <QHash>
#include <QMap>
#include <QString>

namespace fivepin::midi {

/// One device's own names for its sounds, keys and controllers. Each lookup is empty where the
/// device has no name.
struct Instrument {
    using Names = QHash<int, QString>;
    /// Stands for every bank or program that has no entry of its own.
    static constexpr int kAny = -1;

    /// Which of controllers 0 and 32 the device heeds.
    enum class BankSelect : std::uint8_t { Both, CoarseOnly, FineOnly, None };

    QString name;
    BankSelect bankSelect = BankSelect::Both;
    QMap<int, Names> programs;             ///< By bank.
    QMap<std::pair<int, int>, Names> keys; ///< By bank and program.
    Names controllers;
    Names rpns;
    Names nrpns;

    QString programName(const Sound& sound) const;
    QString keyName(const Sound& sound, Note note) const;
    const Names* keysOf(const Sound& sound) const;

private:
    int bankOf(const Sound& sound) const;
    int bankOfHalf(Value7 half) const;
};

} // namespace fivepin::midi
