pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)

add_library(fivepin_midi STATIC
    capture_format.cpp copy_finder.cpp debug_text.cpp describe.cpp echo_detector.cpp event_file.cpp
    hex.cpp
    ins_file.cpp instrument.cpp json_file.cpp json_line.cpp message_file.cpp offset_listing.cpp
    names.cpp naming.cpp stream_reader.cpp text.cpp value_text.cpp
    smf/charset.cpp smf/chase.cpp smf/density.cpp smf/lyrics.cpp smf/meta.cpp smf/smf_writer.cpp
    smf/song.cpp smf/song_file.cpp
    state/channel_state.cpp state/clock_meter.cpp state/parameter_state.cpp state/stream_state.cpp
    sysex/manufacturers.cpp sysex/sysex.cpp sysex/universal.cpp)
target_include_directories(fivepin_midi PUBLIC ..)
target_link_libraries(fivepin_midi PUBLIC fivepin_core Qt6::Core PRIVATE PkgConfig::UCHARDET)
