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

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(langevin_tests ${sources})
langevin_warnings(langevin_tests)
target_include_directories(langevin_tests PRIVATE .)
target_compile_definitions(langevin_tests PRIVATE LANGEVIN_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
# Some tests run each instruction set that the library was compiled for.
target_compile_definitions(langevin_tests PRIVATE $<TARGET_PROPERTY:langevin,COMPILE_DEFINITIONS>)
# The time goes into the library, so the tests themselves are built for a quick compile.
target_compile_options(langevin_tests PRIVATE $<IF:$<BOOL:${EMSCRIPTEN}>,-O0,-Og> -ffp-contract=off)
if(LANGEVIN_SANITIZE)
  # UBSan's checks on GoogleTest's macros take minutes to compile. The library keeps them all.
  target_compile_options(langevin_tests PRIVATE -fno-sanitize=undefined,float-cast-overflow)
  # CustomRun is compiled with its potential, so this file has no macros and keeps them too.
  set_source_files_properties(support/own_potentials.cpp PROPERTIES COMPILE_OPTIONS ${LANGEVIN_SANITIZERS})
  add_test(NAME Fuzzer.FindsNoFaultInFormulas
           COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/fuzz/run" 10 "${CMAKE_CURRENT_BINARY_DIR}/fuzz")
  set_tests_properties(Fuzzer.FindsNoFaultInFormulas PROPERTIES COST 100)
endif()
set_target_properties(langevin_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 18)
target_link_libraries(langevin_tests PRIVATE langevin::langevin hwy::hwy GTest::gmock_main
                                             nlohmann_json::nlohmann_json)
if(EMSCRIPTEN)
  target_link_options(langevin_tests PRIVATE -O1 -sEXIT_RUNTIME=1 -sNODERAWFS=1
                      -sWASM_ASYNC_COMPILATION=0)
  # Emscripten writes CommonJS, which Node would read as a module under the root package.json.
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/package.json" "{ \"type\": \"commonjs\" }")
endif()

if(EMSCRIPTEN)
  # The long runs that check a law are left to the native build, whose chains have the same bits.
  set(laws *IsReachedBy* *OwnLaw* *AsTheStepShrinks *FiveSigma *TheBias* *TenMillionIterations
           *AgreesWithChains* *KeepsThePosterior* *HmcSettles* *AutoSettles* *TooWide*
           *ReachesEveryReference *InTenDimensions *CopesWithNarrow* *ClosedFormVariance*
           *HealthyRuns*)
  list(JOIN laws ":" laws)
  # Only two processes, since each compiles the WebAssembly anew. GoogleTest's own sharding needs
  # environment variables, which Emscripten does not pass on.
  set(half TargetMoments.*:RandomStream.*:Plane/*:Formula*)
  add_test(NAME Wasm.OneHalf COMMAND langevin_tests --gtest_brief=1 "--gtest_filter=${half}-${laws}")
  add_test(NAME Wasm.OtherHalf COMMAND langevin_tests --gtest_brief=1 "--gtest_filter=-${half}:${laws}")
else()
  include(GoogleTest)
  gtest_discover_tests(langevin_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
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
  # The longest start first.
  set_tests_properties(Packaging.Installed Packaging.Subdirectory PROPERTIES COST 100)
endif()
