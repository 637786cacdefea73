#include "presets.h"

namespace fivepin::session {

QStringList presetSources() {
    return {"preset:starter", "preset:gm_mixer", "preset:synth", "preset:drums",
            "preset:transport"};
}

mapping::Mapping presetFrom(const QString& source) {
    return mapping::MappingFile::read(":/presets/" + source.section(u':', 1) + ".json").mapping;
}

bool isPreset(const QString& source) {
    return source.startsWith(u"preset:");
}

mapping::MappingFile readMapping(const QString& source) {
    return isPreset(source) ? mapping::MappingFile{presetFrom(source), {}}
                            : mapping::MappingFile::read(source);
}

mapping::Mapping withEncoders(mapping::Mapping mapping, mapping::Encoding encoding) {
    for (mapping::Control& control : mapping.controls) {
        mapping::MessageSpec& send = control.axes.front().send;
        if (control.kind == mapping::ControlKind::Encoder && send.type == mapping::MessageType::Cc)
            send.encoding = encoding;
    }
    return mapping;
}

} // namespace fivepin::session
