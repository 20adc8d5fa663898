# Everything that is particular to building with Emscripten.

add_compile_options(-msimd128 -mnontrapping-fptoint -fwasm-exceptions)
# Compiling the longest formula recurses 1,000 deep, which takes over 1 MB of stack with a new Clang.
add_link_options(-msimd128 -fwasm-exceptions -sALLOW_MEMORY_GROWTH=1 -sTOTAL_STACK=4MB)

# The libraries are used as headers only. find_package would put the host's /usr/include on the
# path, ahead of Emscripten's libc, so each library's folder is linked into the build tree alone.
function(langevin_host_headers target)
  set(links "${PROJECT_BINARY_DIR}/host_headers")
  file(MAKE_DIRECTORY "${links}")
  foreach(folder IN LISTS ARGN)
    find_path(LANGEVIN_PARENT_OF_${folder} "${folder}" REQUIRED NO_CMAKE_FIND_ROOT_PATH
              PATHS /opt/homebrew/include /usr/local/include /usr/include PATH_SUFFIXES eigen3)
    file(CREATE_LINK "${LANGEVIN_PARENT_OF_${folder}}/${folder}" "${links}/${folder}" SYMBOLIC)
  endforeach()
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${target} INTERFACE "${links}")
endfunction()

langevin_host_headers(Eigen3::Eigen Eigen unsupported)
langevin_host_headers(xtensor xtensor xtl)
langevin_host_headers(hwy::hwy hwy lemon)

# Debian's Emscripten needs Debian's acorn to link at -O2 and above, and only Debian's own build of
# Node looks for it there.
if(EXISTS /usr/share/nodejs/acorn)
  set_property(GLOBAL PROPERTY RULE_LAUNCH_LINK "${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs")
endif()

# Linking at -O2 and above runs Binaryen, and conda-forge pairs Emscripten 4 with one that is too old
# for it. Without that step the module computes the same bits, but is larger.
set(LANGEVIN_BINARYEN_WORKS ON)
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4)
  include(CheckLinkerFlag)
  unset(LANGEVIN_BINARYEN_WORKS)
  check_linker_flag(CXX "-Os;-fwasm-exceptions" LANGEVIN_BINARYEN_WORKS)
  if(NOT LANGEVIN_BINARYEN_WORKS)
    message(WARNING "This Emscripten cannot run its Binaryen, so the scripts will be larger than usual.")
  endif()
endif()

# Older toolchain files pass flags that today's Node rejects.
find_program(LANGEVIN_NODE NAMES node nodejs REQUIRED NO_CMAKE_FIND_ROOT_PATH)
set(CMAKE_CROSSCOMPILING_EMULATOR "${LANGEVIN_NODE}")
