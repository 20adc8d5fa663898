# Two modules are linked from one build of the core. plane.wasm has the functions of `PlaneCore` in
# src/core.ts, and core.wasm has all of them. The linker drops what a module's bindings do not reach.
set(plane_sources convert.cpp formulas.cpp guarded.cpp laws.cpp runs.cpp statistics.cpp targets.cpp)
list(TRANSFORM plane_sources PREPEND bindings/)
file(GLOB other_sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" bindings/*.cpp)
list(REMOVE_ITEM other_sources ${plane_sources})

function(langevin_bindings target)
  add_library(${target} OBJECT ${ARGN})
  langevin_warnings(${target})
  # Bindings only convert values, so they gain nothing from being optimised for speed.
  target_compile_options(${target} PRIVATE -Oz)
  target_link_libraries(${target} PUBLIC langevin::langevin)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# A module serves Node, pages and workers. The wrapper hands it its compiled code, so it never
# fetches, and it needs no eval. iOS refuses a memory whose maximum is 2 GB.
function(langevin_module name)
  set(target langevin_${name}_module)
  add_executable(${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} SUFFIX .mjs)
  target_link_options(
    ${target} PRIVATE
    $<IF:$<BOOL:${LANGEVIN_BINARYEN_WORKS}>,-Os,-O1> --bind --no-entry -sMODULARIZE=1 -sEXPORT_ES6=1
    -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sMAXIMUM_MEMORY=1GB
    -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile -sTEXTDECODER=2)
  if(EMSCRIPTEN_VERSION VERSION_LESS 4)
    target_link_options(${target} PRIVATE -sUSE_ES6_IMPORT_META=0)
  endif()
  add_dependencies(langevin_wasm ${target})
endfunction()

add_custom_target(langevin_wasm)
langevin_bindings(langevin_plane_bindings ${plane_sources})
langevin_bindings(langevin_other_bindings ${other_sources})
langevin_module(plane langevin_plane_bindings)
langevin_module(core langevin_plane_bindings langevin_other_bindings)
