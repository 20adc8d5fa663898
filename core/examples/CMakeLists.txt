# Builds on its own against an installed library, or as part of the project.
cmake_minimum_required(VERSION 3.25)
project(langevin_examples LANGUAGES CXX)

if(NOT TARGET langevin::langevin)
  find_package(langevin REQUIRED)
endif()

foreach(example own_potential denoise robust_line)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE langevin::langevin)
endforeach()
