add_executable(fivepin-cli
    board_arguments.cpp main.cpp naming_arguments.cpp
    board_commands.cpp console.cpp device_commands.cpp file_commands.cpp list_ports.cpp live_run.cpp monitor.cpp
    latency.cpp play.cpp printer.cpp progress_line.cpp route.cpp send.cpp)
set_target_properties(fivepin-cli PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(fivepin-cli PRIVATE fivepin_session fivepin_monitor CLI11::CLI11)
