#include "instrument.h"

namespace fivepin::midi {

QString Instrument::programName(const Sound& sound) const {
    auto found = programs.constFind(bankOf(sound));
    if (found == programs.cend())
        found = programs.constFind(kAny);
    // A device with one bank plays it until it is told otherwise.
    if (found == programs.cend() && !sound.hasBank && programs.size() == 1)
        found = programs.cbegin();
    return found == programs.cend() ? QString() : found->value(sound.program.value());
}

QString Instrument::keyName(const Sound& sound, Note note) const {
    const Names* names = keysOf(sound);
    return names != nullptr ? names->value(note.value()) : QString();
}

const Instrument::Names* Instrument::keysOf(const Sound& sound) const {
    const int bank = bankOf(sound);
    const int program = sound.program.value();
    for (const auto& key :
         {std::pair(bank, program), {bank, kAny}, {kAny, program}, {kAny, kAny}}) {
        if (const auto found = keys.constFind(key); found != keys.cend())
            return &*found;
    }
    return nullptr;
}

/// With one controller for the bank, some files write bank 8 as 8 and others as 8 × 128.
int Instrument::bankOfHalf(Value7 half) const {
    const int plain = half.value();
    const auto key = keys.lowerBound({plain, kAny});
    const bool isListed =
        programs.contains(plain) || (key != keys.cend() && key.key().first == plain);
    return isListed ? plain : join(half, Value7()).value();
}

int Instrument::bankOf(const Sound& sound) const {
    switch (bankSelect) {
    case BankSelect::CoarseOnly: return bankOfHalf(msb(sound.bank));
    case BankSelect::FineOnly: return bankOfHalf(lsb(sound.bank));
    case BankSelect::None: return 0;
    default: return sound.bank.value();
    }
}

} // namespace fivepin::midi
