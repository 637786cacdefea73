add_library(fivepin_engine STATIC
    capture_writer.cpp config_transfer.cpp connection.cpp desk.cpp engine.cpp forwarder.cpp inbox.cpp input_decoder.cpp
    loop_guard.cpp newsstand.cpp outbox.cpp performer.cpp port_mailbox.cpp port_runner.cpp
    port_thread.cpp quit_signals.h quit_signals_unix.cpp router.cpp self_test.cpp sender.cpp
    play/clock_sender.cpp play/player.cpp play/recorder.cpp play/send_queue.cpp
    play/song_player.cpp play/timekeeper.cpp)
set_target_properties(fivepin_engine PROPERTIES AUTOMOC ON)
target_link_libraries(fivepin_engine PUBLIC fivepin_mapping fivepin_ports)
