file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
add_executable(langevin_wasm ${sources})
langevin_warnings(langevin_wasm)
target_compile_options(langevin_wasm PRIVATE -Oz)
target_link_libraries(langevin_wasm PRIVATE langevin::langevin)
set_target_properties(langevin_wasm PROPERTIES OUTPUT_NAME core SUFFIX .mjs UNITY_BUILD ON
                                               UNITY_BUILD_BATCH_SIZE 0)

# One module for Node, pages and workers. The wrapper hands it its compiled code, so it never
# fetches, and it needs no eval. iOS refuses a memory whose maximum is 2 GB.
target_link_options(
  langevin_wasm PRIVATE
  $<IF:$<BOOL:${LANGEVIN_BINARYEN_WORKS}>,-Os,-O1> --bind --no-entry -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0
  -sFILESYSTEM=0 -sMAXIMUM_MEMORY=1GB -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile
  -sTEXTDECODER=2)
if(EMSCRIPTEN_VERSION VERSION_LESS 4)
  target_link_options(langevin_wasm PRIVATE -sUSE_ES6_IMPORT_META=0)
endif()
