cmake_minimum_required(VERSION 3.25)

file(STRINGS core/src/fivepin/version.h version_lines REGEX "kVersion")
string(REGEX MATCHALL " [0-9]+" version_parts "${version_lines}")
string(JOIN "." version ${version_parts})
string(REPLACE " " "" version ${version})
project(Fivepin VERSION ${version} LANGUAGES CXX)

include(CMakeDependentOption)
option(FIVEPIN_FIRMWARE "Build the firmware (needs the AVR tools)" ON)
cmake_dependent_option(FIVEPIN_SIMULATOR "Build fivepin-board (needs simavr)" ON FIVEPIN_FIRMWARE OFF)
option(FIVEPIN_SYNTH "Build the built-in synth (needs FluidSynth)" ON)
option(FIVEPIN_TESTS "Build the tests" ON)
option(FIVEPIN_FUZZ "Build the fuzzer (needs clang: use the preset)" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT MSVC)
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
endif()
add_compile_definitions(FIVEPIN_VERSION="${PROJECT_VERSION}")

find_package(PkgConfig REQUIRED)
find_package(CLI11 REQUIRED)

add_subdirectory(core)
if(FIVEPIN_FIRMWARE)
    add_subdirectory(firmware)
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network SerialPort Widgets)
# Most of the time to compile a file goes on Qt's headers, so the files of a target are compiled
# together. Names in anonymous namespaces must therefore differ within a target.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)
add_subdirectory(app)

add_subdirectory(resources)

add_custom_target(programs)
add_dependencies(programs fivepin fivepin-cli)
if(FIVEPIN_FIRMWARE)
    add_dependencies(programs firmware)
endif()
if(FIVEPIN_SIMULATOR)
    add_dependencies(programs fivepin-board)
endif()

if(FIVEPIN_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
if(FIVEPIN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
