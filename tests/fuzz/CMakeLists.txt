find_package(Qt6 REQUIRED COMPONENTS Gui)
pkg_check_modules(XKB REQUIRED IMPORTED_TARGET xkbcommon-x11)

# The key map's two files spare it the whole of the window.
set(keyboard ${PROJECT_SOURCE_DIR}/app/ui/keyboard)
add_executable(fivepin-fuzz main.cpp ${keyboard}/key_map.cpp ${keyboard}/key_positions_linux.cpp)
target_link_libraries(fivepin-fuzz PRIVATE
    fivepin_session fivepin_monitor Qt6::Gui PkgConfig::XKB)
target_include_directories(fivepin-fuzz PRIVATE ..)
target_link_options(fivepin-fuzz PRIVATE -fsanitize=fuzzer)
