cmake_minimum_required(VERSION 3.25)
project(langevin VERSION 0.1.0 LANGUAGES CXX)

option(LANGEVIN_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LANGEVIN_BENCHMARKS "Build the native benchmarks" OFF)
option(LANGEVIN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

# The kernels keep vectors in arrays, which Arm's SVE and RISC-V's V do not allow, since their
# vectors have no fixed size. On Arm, NEON is used. There such an array must be initialised with {},
# since GCC cannot inline its default constructor into a kernel.
set(LANGEVIN_SKIPPED_SIMD "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")

if(LANGEVIN_SANITIZE)
  # GCC leaves float-cast-overflow out of "undefined".
  set(LANGEVIN_SANITIZERS -fsanitize=address,undefined,float-cast-overflow)
  add_compile_options(${LANGEVIN_SANITIZERS} -fno-sanitize-recover=all)
  # The kernels have one source for all instruction sets, so one vector width and the scalar path
  # stand for the rest. Each more would add a minute to the build.
  string(APPEND LANGEVIN_SKIPPED_SIMD "|HWY_SSSE3|HWY_SSE4|HWY_AVX3|HWY_AVX3_DL")
  add_compile_definitions(LANGEVIN_SANITIZE _GLIBCXX_ASSERTIONS)
  add_link_options(${LANGEVIN_SANITIZERS})
endif()

if(EMSCRIPTEN)
  include(cmake/emscripten.cmake)
else()
  find_package(Eigen3 REQUIRED NO_MODULE)
  find_package(xtensor REQUIRED)
  find_package(hwy REQUIRED)
  # LEMON is used as headers only, and its own package file varies between systems.
  find_path(LANGEVIN_LEMON_INCLUDE lemon/network_simplex.h REQUIRED)
endif()

# Warnings for the project's own targets; they do not reach programs that link the library.
function(langevin_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow)
endfunction()

include(GNUInstallDirs)
add_subdirectory(core)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  include(cmake/install.cmake)
endif()
if(LANGEVIN_TESTS)
  enable_testing()
  add_subdirectory(native_tests)
endif()
if(LANGEVIN_BENCHMARKS)
  add_subdirectory(native_tests/benchmarks)
endif()
