# A project that takes the library in with add_subdirectory, under flags that are common in
# numerical work and that the library must withstand.
cmake_minimum_required(VERSION 3.25)
project(parent LANGUAGES CXX)

set(CMAKE_CXX_FLAGS "-Og -ffast-math -march=native")
add_subdirectory(../../.. langevin)
if(TARGET langevin_tests)
  message(FATAL_ERROR "The library's tests must stay out of a parent project.")
endif()

find_package(GTest REQUIRED)
find_package(hwy REQUIRED)
add_executable(user ../../schemes/equal_bits_test.cpp)
target_include_directories(user PRIVATE ../..)
# The test's own inputs must come out as they always do.
target_compile_options(user PRIVATE -O0 -fno-fast-math -ffp-contract=off)
target_compile_definitions(user PRIVATE $<TARGET_PROPERTY:langevin,COMPILE_DEFINITIONS>)
target_link_libraries(user PRIVATE langevin::langevin hwy::hwy GTest::gmock_main)

# What -march=native means on a processor with AVX-512. One kernel stands for all, and is not run.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_library(wide OBJECT ../../../core/langevin/statistics/running_moments.cpp)
  target_compile_features(wide PRIVATE cxx_std_20)
  target_include_directories(wide PRIVATE ../../../core)
  target_compile_definitions(wide PRIVATE $<TARGET_PROPERTY:langevin,COMPILE_DEFINITIONS>)
  target_compile_options(wide PRIVATE -march=icelake-server)
endif()
