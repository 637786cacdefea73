#pragma once

#include "midi/context.h"

#include <QStringList>

namespace fivepin::midi {

/// In the order of their numbers.
const QStringList& charsetNames();
/// In any spelling, such as "shift-jis" or "latin1". Throws Error, listing the known ones.
Charset charsetNamed(const QString& name);
/// From all the text of a file.
Charset guessCharset(const QByteArray& text);
QString decodeAs(Charset charset, QByteArrayView text);

} // namespace fivepin::midi
