add_library(fivepin_engine STATIC
    capture/capture_writer.cpp board/config_transfer.cpp port/connection.cpp sources/control_state.cpp engine.cpp routing/router.cpp port/input_queue.cpp port/input_decoder.cpp
    routing/loop_guard.cpp update_queue.cpp port/output_queue.cpp sources/keyboard.cpp port/port_mailbox.cpp port/port_worker.cpp
    port/port_thread.cpp quit_signals.h quit_signals_unix.cpp port/port_manager.cpp board/self_test.cpp port/sender.cpp
    sources/clock_sender.cpp sources/capture_player.cpp capture/recorder.cpp sources/file_transfer.cpp
    sources/song_player.cpp sources/timer_thread.cpp)
set_target_properties(fivepin_engine PROPERTIES AUTOMOC ON)
target_link_libraries(fivepin_engine PUBLIC fivepin_mapping fivepin_ports)
