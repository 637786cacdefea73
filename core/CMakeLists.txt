# Built as the AVR builds it: C++11 with no exceptions or RTTI, and no C++ library in reach.
add_library(fivepin_core STATIC
    src/fivepin/encoder.cpp
    src/fivepin/note_list.cpp
    src/fivepin/note_tracker.cpp
    src/fivepin/relative.cpp
    src/fivepin/link/bridge.cpp
    src/fivepin/link/clock_driver.cpp
    src/fivepin/link/din_switch.cpp
    src/fivepin/link/frame.cpp
    src/fivepin/link/in_batch.cpp
    src/fivepin/link/thru.cpp
    src/fivepin/link/out_queue.cpp
    src/fivepin/link/protocol.cpp)
target_include_directories(fivepin_core PUBLIC src)
set_target_properties(fivepin_core PROPERTIES CXX_STANDARD 11)
if(NOT MSVC)
    target_compile_options(fivepin_core PRIVATE -fno-exceptions -fno-rtti -nostdinc++)
endif()
