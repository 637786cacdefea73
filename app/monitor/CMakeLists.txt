add_library(fivepin_monitor STATIC
    copy_linker.cpp export.cpp filter.cpp history.cpp naming_options.cpp piano_roll.cpp
    recording.cpp rows.cpp selection.cpp state_summary.cpp wire.cpp
    findings/control_check.cpp findings/diagnostics.cpp findings/finding.cpp findings/finding_text.cpp
    findings/half_order_check.cpp findings/line_checks.cpp findings/text_check.cpp)
set_target_properties(fivepin_monitor PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(fivepin_monitor PUBLIC fivepin_midi)
