find_program(ARDUINO_BUILDER arduino-builder REQUIRED)
find_path(ARDUINO_HARDWARE arduino/avr/boards.txt PATHS /usr/share/arduino/hardware REQUIRED)
# Debian keeps the builder's own platform.txt apart. Without it: "ctags pattern is missing".
find_path(ARDUINO_BUILDER_SHARE platform.keys.rewrite.txt PATHS /usr/share/arduino-builder REQUIRED)

file(GLOB_RECURSE sketch_sources CONFIGURE_DEPENDS bridge/* ${PROJECT_SOURCE_DIR}/core/src/*)

# A sketch is compiled from a copy, so it can reach core only as an installed library.
set(libraries ${CMAKE_CURRENT_BINARY_DIR}/libraries)
file(MAKE_DIRECTORY ${libraries})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/core ${libraries}/Fivepin SYMBOLIC)

# Leaves NAME.elf and NAME.hex in build/firmware.
function(add_firmware name fqbn)
    set(work ${CMAKE_CURRENT_BINARY_DIR}/${name}-work)
    add_custom_command(
        OUTPUT ${name}.elf ${name}.hex
        # The copy of a file that has since been removed would still be compiled.
        COMMAND ${CMAKE_COMMAND} -E rm -rf ${work}/sketch
        COMMAND ${CMAKE_COMMAND} -E make_directory ${work}
        COMMAND ${ARDUINO_BUILDER} -compile -fqbn ${fqbn} -build-path ${work}
            -hardware ${ARDUINO_HARDWARE} -hardware ${ARDUINO_BUILDER_SHARE}
            -tools ${ARDUINO_BUILDER_SHARE} -libraries ${libraries}
            # Debian's avr-gcc lacks this macro, which the Arduino core's WString.cpp uses.
            -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__
            ${CMAKE_CURRENT_SOURCE_DIR}/bridge/bridge.ino
        COMMAND ${CMAKE_COMMAND} -E copy ${work}/bridge.ino.elf ${name}.elf
        COMMAND ${CMAKE_COMMAND} -E copy ${work}/bridge.ino.hex ${name}.hex
        DEPENDS ${sketch_sources}
        COMMENT "Building the bridge firmware for the ${name}"
        VERBATIM)
    add_custom_target(firmware_${name} ALL DEPENDS ${name}.elf ${name}.hex)
endfunction()

add_firmware(uno arduino:avr:uno)
add_firmware(mega arduino:avr:mega:cpu=atmega2560)
add_firmware(leonardo arduino:avr:leonardo)
add_custom_target(firmware)
add_dependencies(firmware firmware_uno firmware_mega firmware_leonardo)

if(FIVEPIN_SIMULATOR)
    add_subdirectory(sim)
    add_dependencies(fivepin-board firmware)
endif()
