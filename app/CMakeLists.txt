# Each folder depends only on core and the folders before it.
set(layers midi mapping devices monitor ports engine session cli ui)
foreach(layer IN LISTS layers)
    add_subdirectory(${layer})
endforeach()

add_custom_target(layers
    COMMAND ${CMAKE_COMMAND} "-DLAYERS=${layers}" -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake
    COMMENT "Checking that folders depend one way" VERBATIM)
add_dependencies(fivepin layers)
add_dependencies(fivepin-cli layers)
