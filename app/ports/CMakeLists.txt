pkg_check_modules(RTMIDI REQUIRED IMPORTED_TARGET rtmidi>=5)
pkg_check_modules(ALSA REQUIRED IMPORTED_TARGET alsa)
pkg_check_modules(JACK REQUIRED IMPORTED_TARGET jack)

add_library(fivepin_ports STATIC
    board_status.cpp catalog.cpp port_spec.cpp
    bridge/board_type.cpp bridge/flasher.cpp bridge/link_sender.cpp
    bridge/board_clock.cpp bridge/bridge_port.cpp bridge/demo_port.cpp bridge/link_session.cpp
    serial/line_sniffer.cpp serial/serial_line.cpp serial/serial_port.cpp serial/tty_linux.cpp
    system/alsa_system.cpp system/jack_system.cpp system/midi_system.cpp system/pacer.cpp
    system/jack_input.cpp system/port_finder.cpp system/rtmidi_port.cpp)
target_link_libraries(fivepin_ports
    PUBLIC fivepin_midi
    PRIVATE Qt6::SerialPort PkgConfig::RTMIDI PkgConfig::ALSA PkgConfig::JACK)

if(FIVEPIN_SYNTH)
    pkg_check_modules(FLUIDSYNTH REQUIRED IMPORTED_TARGET fluidsynth>=2)
    target_sources(fivepin_ports PRIVATE synth/synth.cpp synth/synth_port.cpp)
    target_link_libraries(fivepin_ports PRIVATE PkgConfig::FLUIDSYNTH)
else()
    target_sources(fivepin_ports PRIVATE synth/no_synth_port.cpp)
endif()
