# A project that takes the library in with add_subdirectory.
cmake_minimum_required(VERSION 3.25)
project(parent LANGUAGES CXX)

add_subdirectory(../../.. langevin)
if(TARGET langevin_tests)
  message(FATAL_ERROR "The library's tests must stay out of a parent project.")
endif()

# An object library, so that the test need not compile the whole library once more.
add_library(user OBJECT ../../../core/examples/own_potential.cpp)
target_link_libraries(user PRIVATE langevin::langevin)
set_target_properties(user PROPERTIES OPTIMIZE_DEPENDENCIES ON)
