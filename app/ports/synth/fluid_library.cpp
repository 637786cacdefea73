#include "fluid_library.h"

#include "midi/text.h"

#include <QLibrary>

namespace fivepin::ports {

QFunctionPointer FluidLibrary::resolve(const char* name) {
    constexpr int kAbiVersion =
        FLUIDSYNTH_VERSION_MAJOR == 2 && FLUIDSYNTH_VERSION_MINOR < 2 ? 2 : 3;
    QLibrary library("fluidsynth", kAbiVersion);
    const QFunctionPointer function = library.resolve(name);
    if (function == nullptr)
        throw Error(Text::tr("The built-in synth needs FluidSynth's library. %1")
                        .arg(library.errorString()));
    return function;
}

const FluidLibrary& fluid() {
    static const FluidLibrary library;
    return library;
}

} // namespace fivepin::ports
