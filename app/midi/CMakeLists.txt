add_library(fivepin_midi STATIC
    capture_format.cpp debug_text.cpp describe.cpp hex.cpp json_line.cpp message_file.cpp names.cpp
    stream_reader.cpp text.cpp)
target_include_directories(fivepin_midi PUBLIC ..)
target_link_libraries(fivepin_midi PUBLIC fivepin_core Qt6::Core)
