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

# Reading headers is most of the compile time, so files are compiled in groups. CMake forms them,
# except where files need options of their own or a preamble.
set_target_properties(langevin PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
function(compile_together name)
  cmake_parse_arguments(PARSE_ARGV 1 group "" "BEFORE;AFTER" "FILES;OPTIONS")
  set_source_files_properties(${group_FILES} PROPERTIES HEADER_FILE_ONLY ON)
  list(JOIN group_FILES "\"\n#include \"" files)
  set(path "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
  file(CONFIGURE OUTPUT "${path}" CONTENT "${group_BEFORE}#include \"${files}\"\n${group_AFTER}")
  target_sources(langevin PRIVATE "${path}")
  set_source_files_properties("${path}" PROPERTIES COMPILE_OPTIONS "${group_OPTIONS}" SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# Highway includes the file that it is told of once for each instruction set. Each kernel names
# itself, so the group has to name itself again at its end.
foreach(source IN LISTS sources)
  file(STRINGS "${source}" is_kernel REGEX "foreach_target")
  if(is_kernel AND NOT source MATCHES "random_stream")
    list(APPEND kernels "${source}")
  endif()
endforeach()
set(naming "#undef HWY_TARGET_INCLUDE\n#define HWY_TARGET_INCLUDE \"${CMAKE_CURRENT_BINARY_DIR}/kernels.cpp\"\n")
compile_together(kernels FILES ${kernels} BEFORE "${naming}#include <hwy/foreach_target.h>\n" AFTER "${naming}")

if(EMSCRIPTEN)
  # What runs once for a figure, not once for an iteration, is built small.
  set(cold ${sources})
  list(FILTER cold INCLUDE REGEX "/(references|formulas|settings|support)/|registry|scheme.cpp|image_chain|image_potential|diagnostics|autocorrelation|target|exact_law|formula_potential|pointwise_faults|noise_level|pixel_model|monitor|line_law|observation|step_parts|metric|tuning|/estimates/|declaration|patterns|smooth_fit|picture_run|regression|vector_run|starts_apart|dense_matrix")
  list(FILTER cold EXCLUDE REGEX "band_chain|label_beliefs|block_runner|program.cpp|line_quadrature|cholesky")
  set(coldest ${cold})
  list(FILTER coldest INCLUDE REGEX "/(formulas|settings|support)/|registry|scheme.cpp|image_potential|pointwise_faults|declaration|patterns|/regression.cpp|regression_problem|starts_apart")
  list(REMOVE_ITEM cold ${coldest})
  compile_together(cold FILES ${cold} OPTIONS -Os)
  compile_together(coldest FILES ${coldest} OPTIONS -Oz)
else()
  set_target_properties(langevin PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # GCC sees an uninitialised value inside LEMON that is never read.
  set_source_files_properties(langevin/transport.cpp
                              PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()
