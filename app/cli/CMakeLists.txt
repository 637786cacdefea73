add_executable(fivepin-cli
    board_arguments.cpp board_commands.cpp progress_line.cpp
    console.cpp dump.cpp list_ports.cpp live_run.cpp main.cpp monitor.cpp route.cpp send.cpp)
target_link_libraries(fivepin-cli PRIVATE fivepin_engine CLI11::CLI11)
