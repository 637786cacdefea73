#pragma once

namespace fivepin::ui {

/// X11 repeats a held key as a release and a press. Qt marks such a release only if the press has
/// already arrived behind it, and now and then it has not, which would strike the note again. After
/// this call a held key repeats as presses alone, and they are not marked.
void stopReleasesOnRepeat();

} // namespace fivepin::ui
