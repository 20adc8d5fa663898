file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" langevin/*.cpp)
add_library(langevin ${sources})
add_library(langevin::langevin ALIAS langevin)
langevin_warnings(langevin)

target_compile_features(langevin PUBLIC cxx_std_20)
target_include_directories(langevin PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>"
                                           "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_include_directories(langevin SYSTEM PRIVATE ${LANGEVIN_LEMON_INCLUDE})
target_link_libraries(langevin PUBLIC Eigen3::Eigen xtensor PRIVATE hwy::hwy)

# A fused multiply-add rounds once where WASM rounds twice, which would end the equal bits. So would
# a parent project's -ffast-math.
target_compile_options(langevin PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno)
# Without this, Highway 1.0 does not compile under -march=native on a processor with AVX-512.
target_compile_definitions(langevin PRIVATE HWY_WANT_AVX3_DL)
target_compile_definitions(langevin PRIVATE "HWY_DISABLED_TARGETS=(${LANGEVIN_SKIPPED_SIMD})")
# The generator's 64-bit outputs are read back as 32-bit words.
set_source_files_properties(langevin/random/random_stream.cpp
                            PROPERTIES COMPILE_OPTIONS -fno-strict-aliasing)

# Reading headers is most of the compile time, so CMake compiles the files in groups. Highway includes
# a kernel's file again for each instruction set, so each of those is compiled singly.
set_target_properties(langevin PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
foreach(source IN LISTS sources)
  file(STRINGS "${source}" is_kernel REGEX "hwy/foreach_target.h")
  if(is_kernel)
    set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
endforeach()

if(NOT EMSCRIPTEN)
  set_target_properties(langevin PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # GCC sees an uninitialised value inside LEMON that is never read.
  set_source_files_properties(langevin/transport.cpp
                              PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()
