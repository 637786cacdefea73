pkg_check_modules(LIBARCHIVE REQUIRED libarchive)

add_library(fivepin_devices STATIC
    archive_reader.cpp import.cpp library.cpp library_index.cpp merge.cpp panel.cpp search.cpp
    mackie_panel.cpp
    formats/csv.cpp formats/device_file.cpp formats/guide_csv.cpp formats/ins_file.cpp
    formats/midnam.cpp formats/own_json.cpp)
set_target_properties(fivepin_devices PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(fivepin_devices SYSTEM PRIVATE ${LIBARCHIVE_INCLUDE_DIRS})
target_link_libraries(fivepin_devices PUBLIC fivepin_mapping)
