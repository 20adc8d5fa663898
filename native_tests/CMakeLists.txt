if(CMAKE_CROSSCOMPILING)
  # GoogleTest has to be compiled for WebAssembly or Arm as well.
  set(LANGEVIN_GOOGLETEST_SOURCE /usr/src/googletest CACHE PATH "GoogleTest's source folder")
  set(gtest_disable_pthreads ON CACHE BOOL "")
  set(INSTALL_GTEST OFF CACHE BOOL "")
  add_subdirectory("${LANGEVIN_GOOGLETEST_SOURCE}" googletest EXCLUDE_FROM_ALL)
else()
  find_package(GTest REQUIRED)
endif()
if(EMSCRIPTEN)
  langevin_host_headers(nlohmann_json::nlohmann_json nlohmann)
else()
  find_package(nlohmann_json REQUIRED)
endif()

# What the test programs share. Its options pass on to them.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(langevin_test_support STATIC ${support_sources})
langevin_warnings(langevin_test_support)
set_target_properties(langevin_test_support PROPERTIES UNITY_BUILD ON)
target_include_directories(langevin_test_support PUBLIC .)
target_compile_definitions(langevin_test_support PRIVATE LANGEVIN_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
# Some tests run each instruction set that the library was compiled for.
target_compile_definitions(langevin_test_support PUBLIC $<TARGET_PROPERTY:langevin,COMPILE_DEFINITIONS>)
# The time goes into the library, so the tests themselves are built for a quick compile.
target_compile_options(langevin_test_support PUBLIC $<IF:$<BOOL:${EMSCRIPTEN}>,-O0,-Og> -ffp-contract=off)
target_link_libraries(langevin_test_support PUBLIC langevin::langevin hwy::hwy GTest::gmock_main
                                            PRIVATE nlohmann_json::nlohmann_json)
if(EMSCRIPTEN)
  target_link_options(langevin_test_support INTERFACE -O1 -sEXIT_RUNTIME=1 -sNODERAWFS=1
                      -sWASM_ASYNC_COMPILATION=0)
  # Emscripten writes CommonJS, which Node would read as a module under the root package.json.
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/package.json" "{ \"type\": \"commonjs\" }")
endif()

include(GoogleTest)
# Builds one program from the given files, and puts a label on all its tests.
function(langevin_test_program target label)
  add_executable(${target} ${ARGN})
  langevin_warnings(${target})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 20)
  target_link_libraries(${target} PRIVATE langevin_test_support)
  if(LANGEVIN_SANITIZE)
    # UBSan's checks on GoogleTest's macros take minutes to compile. The library keeps them all, and
    # so does the support code, which compiles CustomRun.
    target_compile_options(${target} PRIVATE -fno-sanitize=undefined,float-cast-overflow)
  endif()
  if(EMSCRIPTEN)
    # Each process compiles the WebAssembly anew, so one runs all of a program's tests.
    add_test(NAME ${target} COMMAND ${target} --gtest_brief=1)
    set_tests_properties(${target} PROPERTIES LABELS ${label})
  else()
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                         PROPERTIES LABELS ${label})
  endif()
endfunction()

# The label "kernels" is for the SIMD code and the pinned bits, which can differ between processors.
# The label "slow" is for long statistical runs, whose files end in _slow_test.cpp.
file(GLOB_RECURSE quick_sources CONFIGURE_DEPENDS *_test.cpp)
file(GLOB_RECURSE slow_sources CONFIGURE_DEPENDS *_slow_test.cpp)
file(GLOB kernel_sources CONFIGURE_DEPENDS simd/*.cpp operators/*.cpp potentials/*.cpp
     total_variation/*.cpp schemes/equal_bits_test.cpp)
list(REMOVE_ITEM kernel_sources ${slow_sources})
list(REMOVE_ITEM quick_sources ${slow_sources} ${kernel_sources})
langevin_test_program(langevin_kernel_tests kernels ${kernel_sources})
langevin_test_program(langevin_tests quick ${quick_sources})
langevin_test_program(langevin_slow_tests slow ${slow_sources})

if(LANGEVIN_SANITIZE)
  add_test(NAME Fuzzer.FindsNoFaultInFormulas
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/fuzz/run" 10 "${CMAKE_CURRENT_BINARY_DIR}/fuzz")
  set_tests_properties(Fuzzer.FindsNoFaultInFormulas PROPERTIES COST 100 LABELS quick)
endif()

if(NOT CMAKE_CROSSCOMPILING AND NOT LANGEVIN_SANITIZE)
  add_test(NAME Packaging.Installed
           COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DBUILD=${PROJECT_BINARY_DIR}"
                   "-DWORK=${CMAKE_CURRENT_BINARY_DIR}/installed" "-DGENERATOR=${CMAKE_GENERATOR}"
                   -P "${CMAKE_CURRENT_SOURCE_DIR}/packaging/installed.cmake")
  add_test(NAME Packaging.Subdirectory
           COMMAND "${CMAKE_CTEST_COMMAND}" --build-and-test "${CMAKE_CURRENT_SOURCE_DIR}/packaging/parent"
                   "${CMAKE_CURRENT_BINARY_DIR}/parent" --build-generator "${CMAKE_GENERATOR}"
                   --build-noclean --test-command user --gtest_filter=*CutUp)
  # The longest start first. The second one compiles the library again.
  set_tests_properties(Packaging.Installed PROPERTIES COST 100 LABELS quick)
  set_tests_properties(Packaging.Subdirectory PROPERTIES COST 100 LABELS slow)
endif()
