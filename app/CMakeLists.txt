# Each folder depends only on core and the folders before it.
add_subdirectory(midi)
add_subdirectory(monitor)
add_subdirectory(mapping)
add_subdirectory(ports)
add_subdirectory(engine)
add_subdirectory(cli)
add_subdirectory(ui)
