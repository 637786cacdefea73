pkg_check_modules(XCB_XKB REQUIRED IMPORTED_TARGET xcb xcb-xkb)

add_library(fivepin_ui STATIC
    settings.cpp settings_file.cpp
    board/board_panel.cpp board/control_section.cpp board/flash_section.cpp board/wiring_picture.cpp
    window/send_strip.cpp
    keyboard/computer_keys.cpp keyboard/incoming_notes.cpp keyboard/key_positions_linux.cpp
    keyboard/key_repeat_x11.cpp
    keyboard/keyboard_panel.cpp keyboard/piano.cpp keyboard/piano_layout.cpp keyboard/wheel.cpp
    log/log_delegate.cpp log/log_filter.cpp log/log_model.cpp log/log_panel.cpp log/log_view.cpp
    look/drag_slider.cpp look/glyphs.cpp look/parts.cpp look/stepper.cpp look/theme.cpp
    ports/catalog_watcher.cpp ports/port_dialog.cpp ports/port_menu.cpp ports/port_picker.cpp
    surface/fader.cpp surface/knob.cpp surface/pad.cpp surface/surface_panel.cpp
    window/banner.cpp window/main_window.cpp window/notice_board.cpp window/status_line.cpp
    window/top_bar.cpp window/traffic_meter.cpp)
set_target_properties(fivepin_ui PROPERTIES AUTOMOC ON)
target_link_libraries(fivepin_ui PUBLIC fivepin_engine Qt6::Widgets PRIVATE PkgConfig::XCB_XKB)

add_executable(fivepin main.cpp)
target_link_libraries(fivepin PRIVATE fivepin_ui CLI11::CLI11)
