# A project of someone else's, built against the installed core by e2e/install_test.cpp.
cmake_minimum_required(VERSION 3.25)
project(Consumer CXX)
find_package(Fivepin 0.1 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Fivepin::core)
